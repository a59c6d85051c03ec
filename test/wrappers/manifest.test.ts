import { expect, test } from "@jest/globals";
import { Ajv } from "ajv";
import { createRequire } from "node:module";
import { toCustomElementsManifest } from "../../src/model/cem/write.ts";
import { composeType } from "../../src/model/type-ref.ts";
import { element, importedType, library, method, property, signature, type } from "../support/model.ts";
import { hardLibrary } from "./hard-library.ts";

const schema = createRequire(import.meta.url)("custom-elements-manifest/schema.json");
const ajv = new Ajv({ allowUnionTypes: true });

test("the manifest is valid against schema 2.1.0, and holds no absolute path", () => {
  const manifest = toCustomElementsManifest(hardLibrary("/work/app"), {
    relativePath: (file) => file.replace("/work/app", ".."),
  });
  expect(ajv.validate(schema, manifest) || ajv.errors).toBe(true);
  expect(JSON.stringify(manifest)).not.toContain("/work");
  expect(JSON.parse(JSON.stringify(manifest))).toEqual(manifest);
  // The schema is loose enough to take an element as a plain class, so each is also checked as what it is.
  const asElement = ajv.compile({ definitions: schema.definitions, $ref: "#/definitions/CustomElementDeclaration" });
  const elements = manifest.modules.flatMap(({ declarations }) => declarations).filter((item) => "tagName" in item);
  expect(elements.map((item) => asElement(item) || asElement.errors)).toEqual(
    hardLibrary("/").elements.map(() => true),
  );
});

const size = { ...importedType("@acme/kit/types.js", "Size", "default"), expanded: '"s" | "l"' };
const source = { package: "kit", file: "a.js", line: 3 };

test.each([
  ["read-only", property("a", "string", { writable: false }), { readonly: true }],
  [
    "privacy",
    property("a", "string", { privacy: "protected", attribute: "a" }),
    { privacy: "protected", attribute: "a" },
  ],
  [
    "a setter's type",
    property("a", "string", { setterType: type("string | null") }),
    { wrapsmith: { setterType: { text: "string | null" } } },
  ],
  ["change events", property("a", "string", { changeEvents: ["input"] }), { wrapsmith: { changeEvents: ["input"] } }],
  [
    "where it is from",
    property("a", "string", { inheritedFrom: "Base", source }),
    { inheritedFrom: { name: "Base" }, wrapsmith: { source } },
  ],
  [
    "a vendor's type",
    property("a", composeType`Array<${size}>`),
    {
      type: {
        text: "Array<Size>",
        references: [{ name: "default", package: "@acme/kit", module: "types.js", start: 6, end: 10 }],
        wrapsmith: { expanded: 'Array<"s" | "l">' },
      },
    },
  ],
  [
    "overloads",
    method("a", signature({ "id?": "number" }, "string"), signature({ "...names": "string[]" })),
    {
      parameters: [{ name: "id", optional: true }],
      return: { type: { text: "string" } },
      wrapsmith: { signatures: [{ parameters: [{ name: "id" }] }, { parameters: [{ name: "names", rest: true }] }] },
    },
  ],
])("a member keeps %s", (_, member, want) => {
  const given = element("x-y", "signatures" in member ? { methods: [member] } : { properties: [member] });
  const { modules } = toCustomElementsManifest(library({ elements: [given] }), { sources: true });
  expect(modules).toMatchObject([{ path: "x-y.js", declarations: [{ name: "XY", tagName: "x-y", members: [want] }] }]);
});

test("line numbers are left out unless they are asked for", () => {
  const given = element("x-y", { source, properties: [property("a", "string", { source, typeSource: source })] });
  expect(JSON.stringify(toCustomElementsManifest(library({ elements: [given] })))).not.toContain("a.js");
});
