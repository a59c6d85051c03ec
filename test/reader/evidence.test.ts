import { describe, expect, test } from "@jest/globals";
import { importsOf } from "../../src/model/type-ref.ts";
import { outline, plainElement, read } from "./read.ts";

describe("events", () => {
  const emit = "emit(name, detail) { this.dispatchEvent(new CustomEvent(name, { bubbles: true, detail })); }";

  test.each([
    ["a method", `${emit} go() { this.emit("went", { far: true }); }`, "", { went: "CustomEvent<{ far: boolean }>" }],
    [
      "a prefix",
      'send(n) { this.dispatchEvent(new Event(`${this.localName}:${n}`)); } go() { this.send("went"); }',
      "",
      { "x-y:went": "Event" },
    ],
    [
      "a static name",
      'static sent = "went"; go() { const e = new Event(this.constructor.sent); this.dispatchEvent(e); }',
      "",
      { went: "Event" },
    ],
    [
      "a function",
      'go() { fire(this, "went", 1); }',
      "const fire = (on, name, detail) => on.dispatchEvent(new CustomEvent(name, { detail }));",
      { went: "CustomEvent<number>" },
    ],
    [
      "a controller",
      "c = new Timer(this);",
      'class Timer { constructor(host) { this.host = host } end() { this.host.dispatchEvent(new Event("ended")) } }',
      { ended: "Event" },
    ],
    [
      "a listener",
      'go() { this.addEventListener("click", clicked); }',
      'function clicked(e) { const el = e.currentTarget; el.dispatchEvent(new Event("went")) }',
      { went: "Event" },
    ],
    [
      "a subclass",
      "go() { this.dispatchEvent(new Went(2)); }",
      'class Went extends Event { constructor(n) { super("went"); this.steps = n } }',
      { went: "Event & { readonly steps: number }" },
    ],
    [
      "each attribute",
      'static observedAttributes = ["a", "b"]; attributeChangedCallback(name) { this.dispatchEvent(new Event(`${name}-changed`)); }',
      "",
      { "a-changed": "Event", "b-changed": "Event" },
    ],
    [
      "some attribute",
      'static observedAttributes = ["a", "b"]; attributeChangedCallback(name) { if (name === "a") this.dispatchEvent(new Event(`${name}-changed`)); }',
      "",
      {},
    ],
    [
      "another target",
      'go() { document.dispatchEvent(new Event("a")); this.firstChild.dispatchEvent(new Event("b")); }',
      "",
      {},
    ],
  ])("through %s", (_, body, before, want) => {
    expect(read(plainElement(body, before)).element.events).toEqual(want);
  });

  test.each([
    ["@fires went - Gone.", "CustomEvent<unknown>"],
    ["@fires {CustomEvent<string>} went", "CustomEvent<string>"],
    ["@event {{ id: number }} went - Gone.", "CustomEvent<{ id: number }>"],
    ["@fires went {FocusEvent} Gone.", "FocusEvent"],
  ])("from %s", (tag, want) => {
    expect(read(plainElement("", `/** ${tag} */`)).element.events).toEqual({ went: want });
  });
});

test("slots, parts and custom properties come from templates and comments", () => {
  const before = `const template = document.createElement("template");
    template.innerHTML = '<style>:host { --gap: 2px; --_own: 1 } p { margin: var(--gap); top: var(--_own) }</style><slot></slot><p part="a b" exportparts="in:c">';
    /**
     * @slot end - After.
     * @csspart d - Fourth.
     * @cssprop [--ink=red] - The ink.
     */`;
  const { element } = read(plainElement("draw() { this.append(template.content); }", before));
  expect([element.slots, element.cssParts, element.cssProperties]).toEqual([
    ["", "end"],
    ["a", "b", "c", "d"],
    { "--gap": "2px", "--ink": "red" },
  ]);
});

test.each([
  ["`x-${count++}`", undefined],
  ["`x-${(count += 1)}`", undefined],
  ["`x-${Math.random()}`", undefined],
  ["`x-${(() => { let own = 0; return ++own; })()}`", '"x-1"'],
])("the default of %s is %s", (value, want) => {
  const { name } = read(plainElement(`name = ${value};`, "let count = 0;")).element.properties;
  expect([name.type, name.default]).toEqual(["string", want]);
});

test("a manifest's entries for a base class count for the element", () => {
  const modules = [
    { path: "base.js", declarations: [{ name: "Base", events: [{ name: "went" }] }] },
    { path: "other.js", declarations: [{ name: "Base", events: [{ name: "wrong" }] }] },
    { path: "index.js", declarations: [{ tagName: "x-y", superclass: { name: "Base", module: "/base.js" } }] },
  ];
  const { events } = read({ "index.js": plainElement(""), "custom-elements.json": { modules } }).element;
  expect(Object.keys(events)).toEqual(["went"]);
});

test("a field that a constructor may not assign may be absent", () => {
  const { properties } = read(
    plainElement("constructor() { super(); this.a = 1; if (this.firstChild) this.b = 2; }"),
  ).element;
  expect([properties.a.mayBeAbsent, properties.b.mayBeAbsent]).toEqual([undefined, true]);
});

test("a manifest's definition finds the class in its own module, under whatever path it names", () => {
  const definition = {
    kind: "custom-element-definition",
    name: "x-y",
    declaration: { name: "XY", module: "src/a.ts" },
  };
  const modules = [
    { path: "index.js", declarations: [{ name: "XY", events: [{ name: "went" }] }], exports: [definition] },
  ];
  const { events } = read({ "index.js": plainElement(""), "custom-elements.json": { modules } }).element;
  expect(Object.keys(events)).toEqual(["went"]);
});

describe("the order of evidence for a type", () => {
  const manifest = {
    modules: [
      {
        declarations: [
          {
            tagName: "x-y",
            members: [
              { name: "v", type: { text: "'listed'" } },
              { name: "ghost", kind: "method" },
            ],
          },
        ],
      },
    ],
  };
  const commented = plainElement('/** @type {"commented"} */\nv = "a";');

  test.each([
    [
      "declarations",
      {
        "index.js": commented,
        "custom-elements.json": manifest,
        "index.d.ts": 'export class XY extends HTMLElement { v: "declared"; ghost(): void }',
      },
      '"declared"',
      "index.d.ts",
    ],
    [
      "the manifest",
      {
        "index.js": commented,
        "custom-elements.json": manifest,
        "index.d.ts": "export class XY extends HTMLElement { v: any }",
      },
      '"listed"',
      "custom-elements.json",
    ],
    ["the comment", { "index.js": commented }, '"commented"', undefined],
    ["the default", { "index.js": plainElement('v = "a";') }, "string", undefined],
  ])("%s", (_, files, type, file) => {
    const { properties, methods } = read(files).element;
    expect([properties.v.type, properties.v.typeSource?.file, properties.v.source.file, methods]).toEqual([
      type,
      file,
      "index.js",
      {},
    ]);
  });
});

describe("declarations", () => {
  const declared = (types: string, body: string, more = {}) =>
    read({ "index.js": plainElement(body), "index.d.ts": types, ...more }).element;

  test("keep overloads, generics, setter types and privacy", () => {
    const element = declared(
      `export class XY<T = string> extends HTMLElement {
        items?: T[];
        get size(): number;
        set size(value: number | string);
        pick(index: number): T;
        pick<K extends keyof T>(index: number, key: K): T[K];
        protected guard(): void;
        private cache;
      }`,
      "get size() {} set size(v) {} pick() { return this.items } guard() {} cache = 1; undeclared() {}",
    );
    expect(element.types).toEqual({ items: "T[] | undefined", size: "number" });
    expect(element.properties.size.setterType.members).toEqual([["number"], ["string"]]);
    expect(element.methods).toEqual({ pick: "(index: number): T; <K>(index: number, key: K): T[K]" });
    expect(element.typeParameters).toEqual([{ name: "T", default: { members: [["string"]] } }]);
  });

  test("are found for a class that a helper in another file has handled", () => {
    const { types } = read({
      "define.js": "export function define(tag, given) { const type = given; customElements.define(tag, type); }",
      "base.js": "export class Base extends HTMLElement { size; }",
      "base.d.ts": "export class Base extends HTMLElement { size: 1 | 2 }",
      "index.js": 'import { define } from "./define.js"; import { Base } from "./base.js"; define("x-y", Base);',
    }).element;
    expect(types).toEqual({ size: "1 | 2" });
  });

  test("a constant has its literal type, and the vendor's `unknown` stays", () => {
    const element = declared(
      'export class XY extends HTMLElement { readonly kind = "tab"; item: unknown }',
      'kind = "tab"; item = 1;',
    );
    expect(element.types).toEqual({ kind: '"tab"', item: "unknown" });
  });

  test("a property that no code touches exists only if the code's comment offers it", () => {
    const files = {
      "index.js": plainElement("", "/** @prop {string} label - Read by the parent. */"),
      "index.d.ts": "export class XY extends HTMLElement { label?: string; ghost?: string }",
    };
    expect(read(files).element.properties).toEqual({ label: expect.objectContaining({ mayBeAbsent: true }) });
  });

  test("a type that indexes `this` is reached through the class", () => {
    const element = declared(
      'export class XY extends HTMLElement { all: object; send(name: keyof this["all"]): void }',
      "send() {}",
    );
    expect(element.methods).toEqual({ send: 'XY["send"]' });
  });

  test("a value named like a global type doesn't hide it", () => {
    const types = 'import { Element } from "./decorators.js"; export class XY extends HTMLElement { anchor: Element }';
    const { model } = declared(types, "anchor;", { "decorators.d.ts": "export declare const Element: () => void;" });
    expect(model.properties[0].type).toEqual({ members: [["Element"]] });
  });

  test("a mixin's own type parameters stay out of its interface", () => {
    const { behaviors } = read({
      "index.js":
        'export const Valued = (base) => class extends base { value; }; customElements.define("x-y", Valued(HTMLElement));',
      "index.d.ts": "export declare const Valued: <V = string, B = object>(base: B) => B & (new () => { value: V });",
    });
    expect(outline(behaviors[0]).types).toEqual({ value: "string" });
  });

  test("a default export is found among the main entry's", () => {
    const { types } = read({
      "package.json": { name: "kit", module: "dial.mjs", types: "types.d.ts" },
      "dial.mjs": 'export default class Dial extends HTMLElement { turn; } customElements.define("x-y", Dial);',
      "types.d.ts": "export default class Dial extends HTMLElement { turn: number }",
    }).element;
    expect(types).toEqual({ turn: "number" });
  });

  test("a bundled element is left to the dependency that declares its tag", () => {
    const found = read({
      "package.json": { name: "kit", dependencies: { icons: "1" } },
      "index.js": 'for (const tag of ["x-icon", "x-own"]) customElements.define(tag, class extends HTMLElement {});',
      "node_modules/icons/index.d.ts":
        'export {}; declare global { interface HTMLElementTagNameMap { "x-icon": HTMLElement } }',
    });
    expect(["x-icon", "x-own"].map((tag) => found.of(tag).inTagNameMap)).toEqual([true, false]);
  });

  test("a list of `any` is a list of `unknown`", () => {
    expect(declared("export class XY extends HTMLElement { all: any[] | null }", "all = null;").types).toEqual({
      all: "unknown[] | null",
    });
  });

  test("named types are imported, and written out beside that", () => {
    const element = declared(
      'import type { Tone as T } from "./tone.js"; export class XY extends HTMLElement { tone: T }',
      'static observedAttributes = ["tone"]; tone;',
      {
        "tone.d.ts": 'export type Tone = /* light */ "a"\n | "b";',
      },
    );
    const [{ type }] = element.model.properties;
    expect([importsOf(type), type.expanded]).toEqual([
      [{ module: "kit/tone.js", export: "Tone", name: "Tone" }],
      '"a" | "b"',
    ]);
    expect(element.model.attributes[0].values).toEqual(["a", "b"]);
  });

  test("a type that isn't exported is reached through the class", () => {
    const element = declared(
      "interface Own { a: 1 } export declare class XY extends HTMLElement { own: Own; take(own: Own): void } export {};",
      "own; take() {}",
    );
    expect([element.types, element.methods]).toEqual([{ own: 'XY["own"]' }, { take: 'XY["take"]' }]);
  });

  test("a type of a package that only the vendor can import is not imported", () => {
    const inner = { "node_modules/inner/index.d.ts": "export class Thing {}" };
    expect(
      declared('import { Thing } from "inner"; export class XY extends HTMLElement { thing: Thing }', "thing;", inner)
        .types,
    ).toEqual({ thing: 'XY["thing"]' });
  });

  test("members come through mixin calls, and events through a map", () => {
    const element = declared(
      `type Constructor<T> = new (...args: any[]) => T;
       declare function Sized<B extends Constructor<HTMLElement>>(base: B): B & Constructor<{ size: 1 | 2 }>;
       interface Events extends HTMLElementEventMap { went: { far: boolean } }
       export class XY extends Sized(HTMLElement) {
         addEventListener<K extends keyof Events>(type: K, listener: (event: CustomEvent<Events[K]>) => void): void;
       }
       declare global { interface HTMLElementTagNameMap { "x-y": XY } }`,
      "size = 1;",
    );
    expect([element.types, element.events, element.inTagNameMap]).toEqual([
      { size: "1 | 2" },
      { went: "CustomEvent<{ far: boolean }>" },
      true,
    ]);
  });

  test("cycles end", () => {
    const element = declared(
      "type A = B; type B = A; interface C extends C { a: C['a'] } export class XY extends XY { a: A; c: C['a'] } export {};",
      "a; c;",
    );
    expect(Object.keys(element.types)).toEqual(["a", "c"]);
  });
});

test("a JSDoc typedef is written out", () => {
  const before =
    "/**\n * @typedef {Object} Spot\n * @property {number} x\n * @property {string} [name]\n */\n/** A map. */";
  expect(read(plainElement("/** @type {Spot[]} */\nspots = [];", before)).element.types).toEqual({
    spots: "{ x: number; name?: string }[]",
  });
});
