import { describe, expect, test } from "@jest/globals";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.ts";
import type { AssetApi, ComponentApi } from "../../src/model/library.ts";
import { link } from "../../src/model/link/link.ts";
import { printType } from "../../src/model/type-ref.ts";
import { oneLine, read } from "../manifest/read.ts";
import { behavior, component, element, event, method, property, signature, type } from "../support/model.ts";

function api(name: string, parts: Partial<ComponentApi>): ComponentApi {
  const elements = parts.elements?.map((each) => ({ ...each, component: name })) ?? [];
  return { component: component(name), behaviors: [], assets: [], ...parts, elements };
}

/** `settings` has each component's keys in the manifest, as flow YAML. Component n is on line n + 2. */
async function linked(apis: ComponentApi[], settings: string[] = [], top = "") {
  const entries = apis.map(({ component: { name } }, index) => `  - { name: ${name}, ${settings[index] ?? ""} }`);
  const { manifest } = await read(`components:\n${entries.join("\n")}\n${top}`);
  const found: Diagnostic[] = [];
  const library = link(apis, { ...manifest, settings: manifest.components, warn: (each) => found.push(each) });
  return { ...library, warnings: found.map(oneLine) };
}

const from = (name: string, file = "a.js") => ({
  source: { package: name, file, line: 4 },
  import: { format: "module", path: `${name}/${file}` } as const,
});

describe("one element for each tag", () => {
  test("a package that passes an element on gives way to its owner, silently", async () => {
    const passedOn = element("x-a", { ...from("owner"), import: { format: "module", path: "all/index.js" } });
    const result = await linked(
      [api("all", { elements: [passedOn] }), api("owner", { elements: [element("x-a", from("owner"))] })],
      ["overrides: { XA: { $name: Mine } }"],
    );
    expect(result).toMatchObject({ elements: [{ component: "owner", className: "Mine" }], warnings: [] });
  });

  const rivals = ["a", "b"].map((name) => api(name, { elements: [element("x-a", from(name))] }));

  test("of two definitions the first stands, and the loser's overrides stay off it", async () => {
    const { elements, warnings } = await linked(rivals, ["", "overrides: { XA: { $name: Other } }"]);
    expect(elements).toMatchObject([{ component: "a", className: "XA" }]);
    expect(warnings).toEqual([expect.stringContaining("3:5 <x-a> is defined by both a/a.js:4 and b/a.js:4")]);
  });

  test("$omit settles it", async () => {
    const result = await linked(rivals, ["overrides: { x-a: { $omit: true } }"]);
    expect(result).toMatchObject({ elements: [{ component: "b" }], warnings: [] });
  });

  test("tags that differ only in case can't both have a file", async () => {
    const { elements, warnings } = await linked([api("a", { elements: [element("x-aé"), element("x-aÉ")] })]);
    expect(elements).toHaveLength(1);
    expect(warnings).toEqual([expect.stringContaining("case-insensitive disk")]);
  });
});

describe("names", () => {
  const asset = (className: string, fileName: string, name = "a"): AssetApi => {
    return { className, fileName, component: name, import: { format: "html", path: `${name}/${fileName}.html` } };
  };

  test("a behaviour that two components use is one", async () => {
    const both = ["a", "b"].map((name) => api(name, { behaviors: [behavior("Shared")] }));
    expect((await linked(both)).behaviors).toMatchObject([{ name: "Shared" }]);
  });

  test("an element keeps its name against a behaviour, and inherited members follow the behaviour's", async () => {
    const meta = element("x-meta", {
      behaviors: ["XMeta"],
      properties: [property("key", "string", { inheritedFrom: "XMeta" })],
    });
    expect(await linked([api("a", { elements: [meta], behaviors: [behavior("XMeta")] })])).toMatchObject({
      elements: [{ className: "XMeta", properties: [{ inheritedFrom: "XMetaBehavior" }] }],
      behaviors: [{ name: "XMetaBehavior" }],
      warnings: [],
    });
  });

  test("behaviours of one name are told apart the same way in any order", async () => {
    const apis = ["a", "b"].map((name) =>
      api(name, { behaviors: [behavior("BaseMixin", { id: name, package: { name } })] }),
    );
    const want = [
      { id: "b", name: "BBaseMixin" },
      { id: "a", name: "BaseMixin" },
    ];
    expect((await linked(apis)).behaviors).toMatchObject(want);
    expect((await linked(apis.toReversed())).behaviors).toMatchObject(want);
  });

  test("a made-up name displaces no real one", async () => {
    const { elements, warnings } = await linked([
      api("a", { elements: ["x-1", "x--1", "x-1-element"].map((tag) => element(tag)) }),
    ]);
    expect(elements.map(({ className }) => className)).toEqual(["X1", "X1Element2", "X1Element"]);
    expect(warnings).toEqual([expect.stringContaining("The name X1 is taken, so <x-1> is X1Element2.")]);
  });

  test("an asset's file avoids tags, the index, and other assets in any case", async () => {
    const { assets } = await linked([
      api("a", {
        elements: [element("x-a")],
        assets: [asset("XA", "x-a"), asset("Index", "index"), asset("Color", "color")],
      }),
      api("b", { assets: [asset("Color", "Color", "b")] }),
    ]);
    expect(assets.map(({ className, fileName }) => `${className} ${fileName}`)).toEqual([
      "Color color",
      "ColorImport b-Color",
      "Index a-index",
      "XAImport a-x-a",
    ]);
  });

  test("one $name for two elements is an error", async () => {
    const result = linked(
      [api("a", { elements: [element("x-a"), element("x-b")] })],
      ["overrides: { XA: { $name: N }, XB: { $name: N } }"],
    );
    await expect(result).rejects.toThrow("The name N is given twice.");
  });
});

const size = property("size", "string", {
  attribute: "size",
  reflects: true,
  changeEvents: ["size-changed"],
  description: "How big.",
});
const sizeMembers = {
  attributes: [{ name: "size", property: "size" }],
  events: [event("size-changed", "CustomEvent<{ value: string }>")],
};
const inherited = { ...size, inheritedFrom: "Sized" };
const widgets = api("widgets", {
  elements: [
    element("x-own", {
      ...sizeMembers,
      behaviors: ["Fancy"],
      properties: [size],
      methods: [method("open")],
      define: { kind: "class", export: "X" },
    }),
    element("x-heir", { behaviors: ["Fancy"], properties: [inherited] }),
  ],
  behaviors: [
    behavior("Fancy", { behaviors: ["Sized"], properties: [inherited] }),
    behavior("Sized", { qualifiedName: "Ns.Sized", description: "Has a size.", properties: [size] }),
  ],
});

describe("an element's override", () => {
  test.each([
    ["size: { readonly: true, event: [change] }", { properties: [{ writable: false, changeEvents: ["change"] }] }],
    [
      `size: { type: '"s" | "l"' }`,
      {
        properties: [{ type: type('"s" | "l"'), typeSource: { file: "comps.yaml", line: 2 } }],
        attributes: [{ values: ["s", "l"] }],
        events: [{ type: { members: [['CustomEvent<{ value: "s" | "l" }>']] } }],
      },
    ],
    ["size: { omit: true }", { properties: [], attributes: [] }],
    [
      "size: { attribute: dim }",
      { properties: [{ attribute: "dim" }], attributes: [{ name: "dim", property: "size" }] },
    ],
    [
      "rows: { add: true, type: number, attribute: rows }",
      { properties: [{ name: "rows", writable: true }, size], attributes: [{ name: "rows" }, { name: "size" }] },
    ],
    ["open: { omit: true }", { methods: [] }],
    [
      "open: { type: '(fast?: boolean) => number' }",
      { methods: [{ signatures: [signature({ "fast?": "boolean" }, "number")] }] },
    ],
    [
      "open: { type: '{ (): void; (a: string): void }' }",
      { methods: [{ signatures: [signature(), signature({ a: "string" })] }] },
    ],
    ["open: { type: boolean }", { methods: [], properties: [{ name: "open", type: type("boolean") }, size] }],
    ["$attributes: { max-rows: { add: true } }", { attributes: [{ name: "max-rows" }, { name: "size" }] }],
    ["$events: { size-changed: { omit: true } }", { events: [], properties: [{ changeEvents: [] }] }],
    [
      "$events: { done: { add: true, type: CustomEvent<number> } }",
      { events: [event("done", "CustomEvent<number>"), {}] },
    ],
    ["$slots: { icon: { add: true } }", { slots: [{ name: "icon" }] }],
  ])("%s", async (given, want) => {
    const { elements, warnings } = await linked([widgets], [`overrides: { XOwn: { ${given} } }`]);
    expect(elements[1]).toMatchObject(want);
    expect([elements[0], warnings]).toEqual([widgets.elements[1], []]);
  });

  test("$import replaces the import and what was to be done after it", async () => {
    const { elements } = await linked([widgets], ["overrides: { x-own: { $import: define/own.js } }"]);
    expect([elements[1]?.import.path, elements[1]?.define]).toEqual(["widgets/define/own.js", undefined]);
  });

  test.each([
    ["XOnw: { $name: B }", `has no element or behaviour "XOnw" to override. Did you mean "XOwn"?`],
    ["XOwn: { szie: { type: number } }", `XOwn has no member "szie" to override. Did you mean "size"?`],
    ["XOwn: { open: { readonly: true } }", `"open" is a method`],
    ["Sized: { $import: a.js }", "is not an element"],
  ])("%s is a warning and changes nothing", async (given, want) => {
    const { elements, warnings } = await linked([widgets], [`overrides: { ${given} }`]);
    expect(warnings).toEqual([expect.stringContaining(want)]);
    expect(elements).toEqual(widgets.elements.toReversed());
  });
});

describe("a behaviour's override", () => {
  test.each([
    [
      "reaches every heir but one that declares the member again",
      "Sized: { size: { type: number } }",
      ["number", "string", "number", "number"],
    ],
    [
      "leaves the behaviour that it inherits from alone",
      "Fancy: { size: { type: number } }",
      ["number", "string", "number", "string"],
    ],
    [
      "gives way to the element's",
      "XHeir: { size: { type: Date } }, Ns.Sized: { size: { type: number } }",
      ["Date", "string", "number", "number"],
    ],
    ["omits the member from its heirs", "Sized: { size: { omit: true } }", [undefined, "string", undefined, undefined]],
  ])("%s", async (_, given, want) => {
    const { elements, behaviors } = await linked([widgets], [`overrides: { ${given} }`]);
    expect([...elements, ...behaviors].map(({ properties: [first] }) => first && printType(first.type))).toEqual(want);
  });

  test("adds a member to its heirs, under its new name", async () => {
    const { elements } = await linked([widgets], ["overrides: { Sized: { $name: HasSize, area: { add: true } } }"]);
    expect(elements.map(({ properties }) => properties[0])).toMatchObject(
      Array(2).fill({ name: "area", inheritedFrom: "HasSize" }),
    );
  });

  test("$omit drops the interface and keeps the members, even in a cycle", async () => {
    const looped = {
      ...widgets,
      behaviors: [behavior("Fancy", { behaviors: ["Fancy", "Sized"] }), widgets.behaviors[1]!],
    };
    expect(await linked([looped], ["overrides: { Fancy: { $omit: true } }"])).toMatchObject({
      elements: [{ behaviors: ["Sized"], properties: [inherited] }, {}],
      behaviors: [{ name: "Sized" }],
    });
  });
});

describe("externals", () => {
  test.each([
    ["externals: { Ns.Sized: sizes }", [undefined, { module: "sizes", export: "Sized" }]],
    ["externals: { Sized: sizes }", [undefined, { module: "sizes", export: "Sized" }]],
    ["namespace: Ns\nexternals: { Ns.Fancy: frills }", [{ module: "frills", export: "Fancy" }, undefined]],
  ])("%j", async (given, want) => {
    expect((await linked([widgets], [], given)).behaviors.map(({ external }) => external)).toEqual(want);
  });

  test("one that names no behaviour is a warning", async () => {
    expect((await linked([widgets], [], "externals: { Ns.Sizd: sizes }")).warnings).toEqual([
      expect.stringContaining('Did you mean "Ns.Sized"?'),
    ]);
  });
});

describe("comments: false", () => {
  test("leaves no prose on elements, inherited members, parameters or behaviours", async () => {
    const parameters = [{ name: "a", type: type("string"), description: "Prose." }];
    const old = { ...method("old", { parameters, returns: type("void") }), deprecated: "Prose." };
    const wordy = {
      ...widgets,
      elements: [...widgets.elements, element("x-old", { description: "Prose.", methods: [old] })],
    };
    const result = await linked([wordy], ["comments: false"]);
    expect(JSON.stringify(result)).not.toMatch(/Prose|How big|Has a size/);
    expect(result.elements[1]?.methods[0]?.deprecated).toBe(true);
  });

  test("follows a member into another component, which keeps its own", async () => {
    const properties = [
      property("mine", "string", { description: "Mine." }),
      { ...inherited, source: from("widgets").source },
    ];
    const { elements } = await linked(
      [widgets, api("app", { elements: [element("my-box", { properties })] })],
      ["comments: false"],
    );
    expect(elements[0]?.properties.map(({ description }) => description)).toEqual(["Mine.", undefined]);
  });
});
