import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { fromCustomElementsManifest } from "../../src/model/cem/read.ts";
import { toCustomElementsManifest } from "../../src/model/cem/write.ts";
import { diffLibraries } from "../../src/model/diff/diff-libraries.ts";
import { printType } from "../../src/model/type-ref.ts";
import {
  behavior,
  element,
  event,
  importedType,
  library,
  method,
  property,
  signature,
  type,
} from "../support/model.ts";

const field = (name: string, text: string, more = {}) => ({ kind: "field", name, type: { text }, ...more });
const tagged = (more: object) => ({ kind: "class", name: "XY", tagName: "x-y", ...more });
const read = (...modules: object[]) => fromCustomElementsManifest({ schemaVersion: "1.0.0", modules })!;

test("wrapsmith's own manifest keeps every fact that diff compares", () => {
  const generic = {
    ...signature({ a: "T", "b?": "1", "...c": "2[]" }, "T"),
    typeParameters: [{ name: "T", constraint: type("string") }],
  };
  const documented = { description: "Text.", deprecated: "Reason." };
  const original = library({
    behaviors: [behavior("Shared", { properties: [property("omitted")] })],
    elements: [
      element("x-y", {
        ...documented,
        extends: "input",
        behaviors: ["Shared"],
        typeParameters: [{ name: "Item" }],
        properties: [
          property(
            "a",
            { ...importedType("v", "Size"), expanded: "1 | 2" },
            { setterType: type("number"), default: "1", reflects: true },
          ),
          property("b", "Item[]", { writable: false, changeEvents: ["b-changed"], ...documented }),
          property("c", "string", { privacy: "protected", attribute: "c" }),
        ],
        methods: [method("m", generic, signature())],
        events: [event("b-changed", "CustomEvent<1>")],
        attributes: [{ name: "c", property: "c", values: ["x"] }],
        slots: [{ name: "" }],
        cssParts: [{ name: "p" }],
        cssProperties: [{ name: "--q", default: "1px" }],
      }),
    ],
  });
  const copy = fromCustomElementsManifest(JSON.parse(JSON.stringify(toCustomElementsManifest(original))))!;
  expect(diffLibraries(original, copy)).toEqual({ versions: [], changes: [] });
  expect(copy).toMatchObject({
    behaviors: [{ name: "Shared" }],
    elements: [{ className: "XY", module: "x-y.js", component: "widgets" }],
  });
});

test("an element inherits through modules, its own member wins, and then the last mixin's", () => {
  const members = (text: string, ...names: string[]) => names.map((name) => field(name, text));
  const { elements } = read(
    { path: "other.js", declarations: [{ name: "Base", members: members("wrong", "e") }] },
    {
      path: "src/base.ts",
      declarations: [
        { name: "Base", superclass: { name: "XY", module: "x-y.js" }, members: members("base", "a", "b", "c", "d") },
      ],
    },
    {
      path: "x-y.js",
      declarations: [
        { name: "Inner", members: members("inner", "a", "b", "c") },
        { name: "Outer", members: members("outer", "a", "b") },
        {
          name: "XY",
          superclass: { name: "Base", module: "/src/base.js" },
          mixins: [{ name: "Inner" }, { name: "Outer" }],
          members: members("own", "a"),
        },
      ],
      exports: [{ kind: "custom-element-definition", name: "x-y", declaration: { name: "XY" } }],
    },
  );
  expect(elements[0]?.properties.map((each) => printType(each.type))).toEqual(["own", "outer", "inner", "base"]);
});

test.each<[string, object, object, string[]]>([
  ["a static member is API", { members: [field("a", "1", { static: true })] }, {}, ["breaking"]],
  [
    "a private one is not",
    { members: [field("#a", "1"), field("_b", "1"), { kind: "method", name: "c", privacy: "protected" }] },
    {},
    [],
  ],
  ["a slot with no name is the default one", { slots: [{}] }, { slots: [{ name: "" }] }, []],
  [
    "a union over lines",
    { members: [field("a", "| 'x' // first\n  | 'y'")] },
    { members: [field("a", '"y" | "x"')] },
    [],
  ],
  [
    "an alias that a plugin wrote out",
    { members: [field("a", "Size", { parsedType: { text: "1 | 2" } })] },
    { members: [field("a", "2 | 1")] },
    [],
  ],
  [
    "a default makes a parameter optional",
    { members: [{ kind: "method", name: "m" }] },
    { members: [{ kind: "method", name: "m", parameters: [{ name: "a", default: "1" }] }] },
    ["additive"],
  ],
  [
    "a rest parameter with no type",
    { members: [{ kind: "method", name: "m" }] },
    { members: [{ kind: "method", name: "m", parameters: [{ name: "a", rest: true }] }] },
    ["additive"],
  ],
  [
    "an event gets a type",
    { events: [{ name: "e" }] },
    { events: [{ name: "e", type: { text: "{ a: 1 }" } }] },
    ["additive"],
  ],
  [
    "a field becomes read-only",
    { members: [field("a", "1")] },
    { members: [field("a", "1", { readonly: true })] },
    ["breaking"],
  ],
])("in a vendor's manifest, %s", (_, before, after, want) => {
  const [old, current] = [before, after].map((facts) => read({ declarations: [tagged(facts)] }));
  expect(diffLibraries(old!, current!).changes.map(({ impact }) => impact)).toEqual(want);
});

test("any JSON in any place is read without a fault, and equals itself", () => {
  const junk = fc.jsonValue({ maxDepth: 2 });
  const orJunk = <T>(value: fc.Arbitrary<T>) => fc.oneof({ weight: 3, arbitrary: value }, junk);
  const list = <T>(item: fc.Arbitrary<T>) => orJunk(fc.array(orJunk(item), { maxLength: 2 }));
  const typed = {
    name: orJunk(fc.constantFrom("a", "__proto__")),
    type: orJunk(
      fc.record({ text: orJunk(fc.string()), references: list(fc.record({ start: fc.nat(4), end: fc.nat(4) })) }),
    ),
  };
  const member = fc.record({
    ...typed,
    kind: fc.constantFrom("field", "method"),
    parameters: list(fc.record(typed)),
    return: junk,
    default: junk,
    wrapsmith: junk,
  });
  const declaration = fc.record({
    ...typed,
    tagName: orJunk(fc.constant("x-y")),
    superclass: orJunk(fc.record(typed)),
    members: list(member),
    events: list(member),
    slots: junk,
  });
  fc.assert(
    fc.property(
      fc.array(orJunk(fc.record({ path: junk, declarations: list(declaration), exports: junk }))),
      (modules) => {
        const described = fromCustomElementsManifest({ modules })!;
        expect(diffLibraries(described, described).changes).toEqual([]);
      },
    ),
    { seed: 21, numRuns: 150 },
  );
});

test("a superclass in another package is not the local class of that name, and CSS states are kept", () => {
  const local = { kind: "class", name: "Base", members: [field("local", "string")] };
  const declaration = tagged({ superclass: { name: "Base", package: "other" }, cssStates: [{ name: "busy" }] });
  const [found] = read({ kind: "javascript-module", path: "a.js", declarations: [local, declaration] }).elements;
  expect([found.properties, found.cssStates?.map(({ name }) => name)]).toEqual([[], ["busy"]]);
});
