import { expect, test } from "@jest/globals";
import { Ajv } from "ajv";
import fc from "fast-check";
import fs from "node:fs";
import ts from "typescript";
import { stringify } from "yaml";
import { CATALOG_KEYS } from "../../src/manifest/catalog.ts";
import { COMPONENT_KEYS } from "../../src/manifest/components.ts";
import { EXTERNAL_KEYS } from "../../src/manifest/externals.ts";
import { MEMBER_KEYS, OVERRIDE_KEYS } from "../../src/manifest/overrides.ts";
import { BUILT_IN_TARGETS, MANIFEST_KEYS } from "../../src/manifest/read-manifest.ts";
import { printType } from "../../src/model/type-ref.ts";
import { errorsOf, read, withoutPlaces } from "./read.ts";

const RUNS = { seed: 20_240_611, numRuns: 150 };
const schema = JSON.parse(fs.readFileSync(new URL("../../manifest.schema.json", import.meta.url), "utf8"));
const fitsSchema = new Ajv({ allowUnionTypes: true, strictRequired: false }).compile(schema);

const word = fc.stringMatching(/^[a-z]{1,6}-[a-z0-9]{1,4}$/);
const globs = fc.array(fc.constantFrom("*.html", "**/a b.js", "#1.js", "no", "1.10", "é/{a,b}.js"), { maxLength: 3 });
const optional = <Shape extends Record<string, fc.Arbitrary<unknown>>>(shape: Shape) =>
  fc.record(shape, { requiredKeys: [] });
const member = optional({
  type: fc.constantFrom("string", '"a" | "b"', "number[]"),
  event: fc.oneof(word, fc.array(word)),
  readonly: fc.boolean(),
  attribute: fc.oneof(word, fc.constant(false)),
});
const component = fc.record(
  {
    name: word,
    ref: fc.constantFrom("file:./a b", "npm:@s/n@^1.0.0", "Owner/repo#v2.0.0"),
    includes: globs,
    excludes: globs,
    lazy: fc.boolean(),
    comments: fc.boolean(),
    overrides: fc.dictionary(word, optional({ $name: fc.constant("Renamed"), value: member }), { maxKeys: 2 }),
  },
  { requiredKeys: ["name"] },
);
const manifest = fc.record(
  {
    components: fc.uniqueArray(component, { selector: ({ name }) => name, minLength: 1, maxLength: 4 }),
    emit: fc.constantFrom("ts", "js"),
    targets: fc.subarray([...BUILT_IN_TARGETS]),
    "package-name": word,
    resolutions: fc.dictionary(word, fc.constantFrom("1.10", "v2.0.0", "^3")),
  },
  { requiredKeys: ["components"] },
);
const style = fc.record({
  indent: fc.integer({ min: 1, max: 6 }),
  collectionStyle: fc.constantFrom("block", "flow"),
  defaultStringType: fc.constantFrom("PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE"),
});

test("a manifest means what it says in any YAML style, and fits the schema", async () => {
  const holds = fc.asyncProperty(manifest, style, async (given, options) => {
    const result = (await read(stringify(given, options))).manifest;
    expect(withoutPlaces(result)).toEqual(withoutPlaces((await read(JSON.stringify(given))).manifest));
    expect(result.resolutions).toEqual({ ...given.resolutions });
    expect(
      result.components.map(({ name, lazy, includes }) => [name, lazy, includes.map(({ value }) => value)]),
    ).toEqual(given.components.map(({ name, lazy = false, includes = [] }) => [name, lazy, includes]));
    expect(fitsSchema(given)).toBe(true);
  });
  await fc.assert(holds, RUNS);
});

test("a damaged manifest is read, or refused at one of its lines, and never crashes the reader", async () => {
  const junk = fc.constantFrom(
    "",
    ": ",
    "- ",
    "\n",
    "\t",
    "[",
    "}",
    "&a ",
    "*a",
    "!",
    "? ",
    '"',
    "#",
    "|",
    "%",
    "<<: ",
    "\0",
    "__proto__",
  );
  const holds = fc.asyncProperty(
    manifest,
    fc.array(fc.tuple(fc.nat(), fc.nat(6), junk), { maxLength: 4 }),
    async (given, edits) => {
      let text = stringify(given);
      for (const [seed, length, inserted] of edits) {
        const at = seed % (text.length + 1);
        text = text.slice(0, at) + inserted + text.slice(at + length);
      }
      for (const error of await errorsOf(text)) expect(parseInt(error)).toBeLessThanOrEqual(text.split("\n").length);
    },
  );
  await fc.assert(holds, { ...RUNS, numRuns: 600 });
});

test("any value under any key is read or refused with a place", async () => {
  const nest = (key: string, value: unknown): object[] => [
    { components: ["a"], [key]: value },
    { components: [{ name: "a", [key]: value }] },
    { components: [{ name: "a", overrides: { A: { [key]: value } } }] },
    { components: [{ name: "a", overrides: { A: { value: { [key]: value } } } }] },
  ];
  const key = fc.constantFrom(...MANIFEST_KEYS, ...COMPONENT_KEYS, ...OVERRIDE_KEYS, ...MEMBER_KEYS.properties);
  const holds = fc.asyncProperty(key, fc.jsonValue({ maxDepth: 3 }), async (name, value) => {
    for (const given of nest(name, value)) {
      for (const error of await errorsOf(JSON.stringify(given))) expect(error).toMatch(/^1:\d+ /);
    }
  });
  await fc.assert(holds, { ...RUNS, numRuns: 300 });
});

test("a key with one letter lost is named with its line and the right key", async () => {
  const holds = fc.asyncProperty(fc.constantFrom(...COMPONENT_KEYS), fc.nat(), async (key, seed) => {
    const at = seed % key.length;
    const errors = await errorsOf(`components:\n  - lazy: true\n    ${key.slice(0, at)}${key.slice(at + 1)}: x`);
    expect(errors).toEqual([expect.stringMatching(new RegExp(`^3:5 .* Did you mean "${key}"\\?$`))]);
  });
  await fc.assert(holds, RUNS);
});

test("a type that is taken adds nothing to the code around it", async () => {
  const piece = fc.constantFrom(
    ..."string,Date,|,&,[],{,},(,),=>,a:,;,\n,//,/*,*/,`,${,\",',<,>,=,x(),\u2028".split(","),
  );
  let taken = 0;
  const holds = fc.asyncProperty(
    fc.array(piece, { maxLength: 3 }),
    fc.array(piece, { maxLength: 3 }),
    async (before, after) => {
      const type = [...before, "string", ...after].join(" ");
      const text = JSON.stringify({ components: [{ name: "a", overrides: { A: { v: { type } } } }] });
      if ((await errorsOf(text)).length > 0) return;
      taken++;
      const printed = printType((await read(text)).manifest.components[0]!.overrides[0]!.members[0]!.type!);
      const { outputText, diagnostics } = ts.transpileModule(`let a: ${printed} | null; let b;`, {
        reportDiagnostics: true,
      });
      expect([diagnostics, outputText.replace(/\s+/g, " ").trim()]).toEqual([[], '"use strict"; let a; let b;']);
    },
  );
  await fc.assert(holds, { ...RUNS, numRuns: 600 });
  expect(taken).toBeGreaterThan(30);
});

test.each([
  ["the manifest", schema, MANIFEST_KEYS],
  ["a component", schema.definitions.component, COMPONENT_KEYS],
  ["an override", schema.definitions.override, OVERRIDE_KEYS],
  ["a property", schema.definitions.property, MEMBER_KEYS.properties],
  ["an event", schema.definitions.typedMembers.additionalProperties, MEMBER_KEYS.events],
  ["a slot", schema.definitions.namedMembers.additionalProperties, MEMBER_KEYS.slots],
  ["the catalog", schema.definitions.catalog, CATALOG_KEYS],
  ["an external", schema.definitions.external, EXTERNAL_KEYS],
])("the schema and the reader know the same keys of %s", (_, definition, keys) => {
  expect(Object.keys(definition.properties)).toEqual(keys);
});

test.each([
  [{}],
  [{ components: ["a"], emit: "dart" }],
  [{ components: [{ name: "a", include: [] }] }],
  [{ components: [{ lazy: true }] }],
  [{ components: [{ name: "a", overrides: { A: { value: { typ: "string" } } } }] }],
])("the schema and the reader both refuse %j", async (given) => {
  expect(fitsSchema(given)).toBe(false);
  expect(await errorsOf(JSON.stringify(given))).toHaveLength(1);
});
