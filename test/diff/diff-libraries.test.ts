import { describe, expect, test } from "@jest/globals";
import type { DescribedElement } from "../../src/model/cem/read-types.ts";
import { diffLibraries } from "../../src/model/diff/diff-libraries.ts";
import type { Property } from "../../src/model/members.ts";
import { plainType, type TypeRef } from "../../src/model/type-ref.ts";
import * as model from "../support/model.ts";

type Facts = Partial<DescribedElement>;

const element = (facts: Facts): DescribedElement => ({ ...model.element("x-y"), ...facts });
const library = (only: DescribedElement) => ({ components: [], elements: [only] });
const property = (type: string | TypeRef, facts?: Partial<Property>) =>
  model.property("p", typeof type === "string" ? plainType(type) : type, facts);

/** Each overload is written as `<T>(a: A, b?: B, ...c: C[]): R`, with no comma inside a type. */
function method(overloads: string) {
  const signatures = overloads.split("; ").map((text) => {
    const [, typeParameter, list, returns] = /^(?:<(\w)>)?\((.*)\): (.*)$/.exec(text)!;
    const parameters = list ? list.split(", ").map((parameter) => parameter.split(/: (.*)/, 2)) : [];
    return {
      ...model.signature(Object.fromEntries(parameters), returns),
      typeParameters: typeParameter ? [{ name: typeParameter }] : [],
    };
  });
  return model.method("m", ...signatures);
}

const changesOf = (before: Facts, after: Facts) =>
  diffLibraries(library(element(before)), library(element(after))).changes;
const impactOf = (before: Facts, after: Facts) =>
  changesOf(before, after)
    .map(({ impact }) => impact)
    .join() || "nothing";
const alias = (name: string, expanded?: string): TypeRef => ({
  members: [[{ module: "v", export: name, name }]],
  expanded,
});

describe("a type that changes", () => {
  // The last two columns: where an app only reads it, and where it only gives it.
  test.each([
    [`"a" | "b"`, `'b'|'a'`, "nothing", "nothing"],
    ["boolean", "true | false", "nothing", "nothing"],
    ["string[]", "Array<string>", "nothing", "nothing"],
    ["{ a: 1; b: 2 }", "{ b: 2, a: 1 }", "nothing", "nothing"],
    [`string | "a"`, "string", "nothing", "nothing"],
    ["!Array.<?string>", "(string | null)[]", "nothing", "nothing"],
    ["Array", "any[]", "nothing", "nothing"],
    ["Unseen | null", "null | Unseen", "nothing", "nothing"],
    ["Partial<Unseen> | null", "null | Partial<Unseen>", "nothing", "nothing"],
    [`import("./a").B | null`, `null | import('./a').B`, "nothing", "nothing"],
    [`"a"`, `"a" | "b"`, "breaking", "additive"],
    [`"a" | "b"`, `"a"`, "additive", "breaking"],
    ["string", "string | undefined", "breaking", "additive"],
    ["string", "number", "breaking", "breaking"],
    ["HTMLElement", "HTMLInputElement", "additive", "breaking"],
    ["string[]", "readonly string[]", "breaking", "additive"],
    ["`${number}px`", "string", "breaking", "additive"],
    ["{ a: 1 }", "{ a: 1; b: 2 }", "additive", "breaking"],
    ["{ a: 1 }", "{ a: 1; b?: 2 }", "additive", "additive"],
    ["{ a: 1; b?: 2 }", "{ a: 1 }", "breaking", "breaking"],
    ["{ a: { b: 1; c?: 2 }[] } | null", "{ a: { b: 1 }[] } | null", "breaking", "breaking"],
    ["Record<string, unknown>", "{ a?: string }", "breaking", "breaking"],
    ["Record<string, 1>", "{ [key: string]: 1 | 2 }", "breaking", "additive"],
    ["(a: string) => void", "(a: string | number) => void", "additive", "breaking"],
    ["unknown", "string", "additive", "breaking"],
    ["string", "any", "breaking", "additive"],
    ["any[]", "string[]", "additive", "breaking"],
    ["Unseen", "Unseen | null", "breaking", "additive"],
    ["Unseen<string>", "Unseen<string | null>", "breaking", "additive"],
    ["Unseen", "Other", "breaking", "breaking"],
    [`Unseen["a"]`, `Unseen["b"]`, "breaking", "breaking"],
    ["Map<string>", "Map<number>", "breaking", "breaking"],
    ["a list of things", "a map of things", "breaking", "breaking"],
    ["string; } type $1 = any; {", "number", "breaking", "breaking"],
  ])("from %s to %s", (before, after, whenRead, whenGiven) => {
    const readOnly = (type: string) => ({ properties: [property(type, { writable: false })] });
    const setter = (type: string) => ({ properties: [property("never", { setterType: plainType(type) })] });
    expect([impactOf(readOnly(before), readOnly(after)), impactOf(setter(before), setter(after))]).toEqual([
      whenRead,
      whenGiven,
    ]);
  });
});

test.each<[string, Property, Property, string[]]>([
  ["widened both ways", property("1"), property("1 | 2"), ["breaking: has a wider getter"]],
  ["narrowed both ways", property("1 | 2"), property("1"), ["breaking: has a narrower setter"]],
  [
    "a setter of its own",
    property("1"),
    property("1", { setterType: plainType("1 | 2") }),
    ["additive: has a wider setter"],
  ],
  ["read-only", property("1"), property("1", { writable: false }), ["breaking: became read-only"]],
  ["writable", property("1", { writable: false }), property("1"), ["additive: became writable"]],
  ["protected", property("1"), property("1", { privacy: "protected" }), ["breaking: was removed"]],
  ["no reflection", property("1", { reflects: true }), property("1"), ["breaking: no longer reflects"]],
  ["a change event", property("1"), property("1", { changeEvents: ["a"] }), ["additive: gained a change event"]],
  [
    "another change event",
    property("1", { changeEvents: ["a"] }),
    property("1", { changeEvents: ["b"] }),
    ["breaking: lost a change event"],
  ],
  [
    "another default",
    property("1", { default: "1" }),
    property("1", { default: "2" }),
    ["breaking: has another default"],
  ],
  ["a minified default", property("1", { default: "false" }), property("1", { default: "!1" }), []],
  ["other quotes", property("1", { default: `'a'` }), property("1", { default: `"a"` }), []],
  [
    "a computed default",
    property("1", { default: "a()" }),
    property("1", { default: "b()" }),
    ["documentation: has another documented default"],
  ],
  ["rewrapped prose", property("1", { description: "a b" }), property("1", { description: "a\nb" }), []],
  [
    "other prose",
    property("1", { description: "a" }),
    property("1", { description: "b" }),
    ["documentation: has another description"],
  ],
  ["deprecated", property("1"), property("1", { deprecated: true }), ["documentation: is now deprecated"]],
  ["moved to a mixin", property("1"), property("1", { inheritedFrom: "Mixin" }), []],
  ["a renamed alias", property(alias("A", "1 | 2")), property(alias("B", "2 | 1")), []],
  [
    "a vendor's namesake of a platform type",
    property("Node"),
    property(alias("Text")),
    ["breaking: has a type that can't be shown to be compatible"],
  ],
])("a property: %s", (_, before, after, want) => {
  const changes = changesOf({ properties: [before] }, { properties: [after] });
  expect(changes.map(({ impact, summary }) => `${impact}: ${summary}`)).toEqual(want);
});

test("an alias that keeps its name is shown by its definitions", () => {
  expect(
    changesOf({ properties: [property(alias("Size", "1"))] }, { properties: [property(alias("Size", "1 | 2"))] }),
  ).toMatchObject([{ impact: "breaking", before: "1", after: "1 | 2" }]);
});

test.each([
  ["(a: string): void", "(b: string): void", "nothing"],
  ["<T>(a: T): T", "<U>(a: U): U", "nothing"],
  ["(a: 1): 1; (a: 2): 2", "(a: 2): 2; (a: 1): 1", "nothing"],
  ["(): void", "(a?: string): void", "additive"],
  ["(a: string): void", "(a?: string): void", "additive"],
  ["(a: string): void", "(a: string | number): void", "additive"],
  ["(a: string): void", "(...a: string[]): void", "additive"],
  ["(): void", "(): Promise<void>", "additive"],
  ["(): string | null", "(): string", "additive"],
  ["(a: 1): 1", "(a: 1): 1; (a: 2): 2", "additive"],
  ["(a: string): string", "<T>(a: T): T", "additive"],
  ["(a?: { b?: 1 }): void", "(a?: { b?: 1;c?: 2 }): void", "additive"],
  ["(): void", "(a: string): void", "breaking"],
  ["(a: string): void", "(): void", "breaking"],
  ["(a?: string): void", "(): void", "breaking"],
  ["(a?: string): void", "(a: string): void", "breaking"],
  ["(a: string | number): void", "(a: string): void", "breaking"],
  ["(a: any): void", "(a: string): void", "breaking"],
  ["(): string", "(): string | null", "breaking"],
  ["(): Promise<void>", "(): void", "breaking"],
  ["(a: 1): 1; (a: 2): 2", "(a: 1): 1", "breaking"],
  ["(a?: { b?: 1;c?: 2 }): void", "(a?: { b?: 1 }): void", "breaking"],
])("a method from %s to %s: %s", (before, after, want) => {
  expect(impactOf({ methods: [method(before)] }, { methods: [method(after)] })).toBe(want);
});

test.each([
  ["CustomEvent<{ a: 1 }>", "CustomEvent<{ a: 1 | 2 }>", "breaking"],
  ["CustomEvent<{ a: 1; b: 2 }>", "CustomEvent<{ a: 1 }>", "breaking"],
  ["CustomEvent<{ a: 1; b?: 2 }>", "CustomEvent<{ a: 1 }>", "breaking"],
  ["CustomEvent<string>", "CustomEvent", "breaking"],
  ["CustomEvent<string>", "Event", "breaking"],
  ["CustomEvent<{ a: 1 }>", "CustomEvent<{ a: 1; b: 2 }>", "additive"],
  ["Event", "CustomEvent<string>", "additive"],
  ["CustomEvent<1 | 2>", "CustomEvent<2 | 1>", "nothing"],
])("an event from %s to %s: %s", (before, after, want) => {
  const firing = (type: string) => ({ events: [{ name: "e", type: plainType(type) }] });
  expect(impactOf(firing(before), firing(after))).toBe(want);
});

test.each<[string, Facts, Facts, string]>([
  [
    "an attribute takes more",
    { attributes: [{ name: "a", values: ["x"] }] },
    { attributes: [{ name: "a", values: ["x", "y"] }] },
    "additive",
  ],
  [
    "an attribute takes less",
    { attributes: [{ name: "a" }] },
    { attributes: [{ name: "a", values: ["x"] }] },
    "breaking",
  ],
  [
    "a property's change is not told again for its attribute",
    { properties: [property("1")], attributes: [{ name: "a", property: "p", type: plainType("1") }] },
    { properties: [property("2")], attributes: [{ name: "a", property: "p", type: plainType("2") }] },
    "breaking",
  ],
  [
    "an override of a platform method goes",
    { methods: [{ ...method("(options?: FocusOptions): void"), name: "focus" }] },
    {},
    "nothing",
  ],
  ["one that took more goes", { methods: [{ ...method("(index?: number): void"), name: "focus" }] }, {}, "breaking"],
  ["the wrapper is renamed", { className: "A" }, { className: "B" }, "breaking"],
  ["only one side is a wrapper", { className: "A" }, { className: undefined }, "nothing"],
  [
    "a type parameter is renamed",
    { typeParameters: [{ name: "T" }], properties: [property("T[]")] },
    { typeParameters: [{ name: "Item" }], properties: [property("Item[]")] },
    "nothing",
  ],
  [
    "a getter narrows to an element's class",
    { properties: [property("Element", { writable: false })] },
    { declaredName: "XY", properties: [property("XY", { writable: false })] },
    "additive",
  ],
])("%s", (_, before, after, want) => {
  expect(impactOf(before, after)).toBe(want);
});

test("each kind of thing is listed when it comes or goes, worst first, with the versions", () => {
  const having = (name: string, version: string) => ({
    components: [
      { name: "moved", version },
      { name: "stayed", version: "1.0.0" },
    ],
    behaviors: [{ name }],
    elements: [
      element({ tag: `x-${name}` }),
      element({
        properties: [property("1", { name })],
        attributes: [{ name }],
        methods: [{ ...method("(): void"), name }],
        events: [{ name, type: plainType("Event") }],
        slots: [{ name }],
        cssParts: [{ name }],
        cssProperties: [{ name }],
      }),
    ],
  });
  const { versions, changes } = diffLibraries(having("old", "1.0.0"), having("new", "2.0.0"));
  const kinds = ["property", "attribute", "method", "event", "slot", "part", "css-property", "behavior"];

  expect(versions).toEqual([{ component: "moved", before: "1.0.0", after: "2.0.0" }]);
  expect(changes.map(({ impact, action, kind, name }) => `${impact} ${action} ${kind} ${name}`)).toEqual([
    "breaking removed element x-old",
    ...kinds.map((kind) => `breaking removed ${kind} old`),
    "additive added element x-new",
    ...kinds.map((kind) => `additive added ${kind} new`),
  ]);
});
