import { describe, expect, test } from "@jest/globals";
import { outline, read, readInstalled } from "./read.ts";
import { installedLibraries } from "../support/libraries.ts";

const html = (script: string, before = "") => read({ "x-y.html": `${before}<script>${script}</script>` });
const legacy = (members: string, before = "") => html(`${before}\nPolymer({ is: "x-y", ${members} })`);

test.each([
  ["a bare type", "Boolean", { type: "boolean | undefined", attribute: "is-open", writable: true }],
  ["a default", "{ type: Boolean, value: false }", { type: "boolean", default: "false" }],
  [
    "a default made by a function",
    "{ type: Array, value: function () { return [1] } }",
    { type: "unknown[]", default: "[1]" },
  ],
  ["a null default", "{ type: Object, value: null }", { type: "object | null" }],
  ["a default alone", '{ value: "a" }', { type: "string" }],
  ["nothing", "{}", { type: "unknown" }],
  ["readOnly", "{ type: Boolean, readOnly: true }", { writable: false }],
  ["computed", '{ type: Boolean, computed: "f(a)" }', { writable: false }],
  ["notify", "{ type: Boolean, notify: true }", { changeEvents: ["is-open-changed"] }],
  ["reflectToAttribute", "{ type: Date, reflectToAttribute: true }", { type: "Date | undefined", reflects: true }],
])("a property with %s", (_, given, want) => {
  expect(legacy(`properties: { isOpen: ${given} }`).element.properties.isOpen).toMatchObject(want);
});

test("comments give types, descriptions, deprecation and privacy", () => {
  const { element } = legacy(`
    properties: {
      /**
       * The rows.
       * @type {?Array<!Element>}
       * @deprecated Use items.
       */
      rows: { type: Array, value: null },
      /** @protected */
      inner: String,
    },
    /** @return {number} */
    get count() {},
    /**
     * @param {string} id
     * @param {{ fast: boolean }=} options
     * @param {...number} steps
     * @return {!Promise<boolean>}
     */
    go: function (id, options, steps) {},
    /** @private */
    hide() {}, _step() {}, ready() {}, attached() {}, listeners: {}, hostAttributes: {}`);
  expect(element.types).toEqual({ rows: "Element[] | null", count: "number" });
  expect(element.properties).toMatchObject({
    rows: { description: "The rows.", deprecated: "Use items." },
    count: { writable: false },
    inner: { privacy: "protected" },
  });
  expect(element.methods).toEqual({
    go: "(id: string, options?: { fast: boolean }, ...steps: number[]): Promise<boolean>",
  });
});

test("events come from notify, comments and code", () => {
  const { element } = legacy(`
    /**
     * Sent on save.
     * @event saved
     * @param {number} id
     */
    properties: { size: { type: Number, value: 1, notify: true } },
    /** @param {string} why */
    stop(why) {
      this.fire(this.size ? "stopped" : "idled", { why, size: this.size });
      this.fire("elsewhere", null, { node: document });
      this.dispatchEvent(new Event("change"));
    }`);
  const detail = "CustomEvent<{ why: string; size: number }>";
  expect(element.events).toEqual({
    "size-changed": "CustomEvent<{ value: number }>",
    saved: "CustomEvent<{ id: number }>",
    stopped: detail,
    idled: detail,
    change: "Event",
  });
  expect(element.model.events.find(({ name }) => name === "saved").description).toBe("Sent on save.");
});

test("an HTML comment and a <dom-module> give the docs, slots and custom properties", () => {
  const before = `<!-- @license MIT --><!--\nA card.\n\nCustom property | Description | Default\n---|---|---\n\`--x-ink\` | Ink | \`red\`\n-->
    <dom-module id="x-y"><template><slot></slot><slot name="end"></slot><slot name$="[[a]]"></slot></template></dom-module>`;
  const { element } = html('Polymer({ is: "x-y" })', before);
  expect(element).toMatchObject({
    description: expect.stringMatching(/^A card\./),
    slots: ["", "end"],
    cssProperties: { "--x-ink": "red" },
    import: { format: "html", path: "kit/x-y.html" },
  });
});

test("fields that Polymer declares for itself stay out, even beside one of its own behaviours", () => {
  const { types } = readInstalled(installedLibraries("modern"), "@polymer/iron-list").element;
  expect(Object.keys(types).filter((name) => ["$", "isAttached", "items", "root"].includes(name))).toEqual(["items"]);
});

describe("behaviours", () => {
  const kit = `window.Kit = {};
    Kit.A = { properties: { v: { type: String, value: "a", notify: true } }, a() {} };
    Kit.B = { properties: { v: { type: Number, value: 1 } } };
    Kit.BothImpl = { both() {} };
    Kit.Both = [Kit.A, Kit.B, Kit.BothImpl];`;

  test.each([
    ["the later one wins", "[Kit.A, Kit.B]", "number"],
    ["a repeated one counts at its last place", "[Kit.Both, Kit.A]", "string"],
  ])("%s, and effects add up", (_, list, type) => {
    expect(legacy(`behaviors: ${list}`, kit).element.properties.v).toMatchObject({ type, changeEvents: ["v-changed"] });
  });

  test("each is an interface, and an Impl is part of its array", () => {
    const { behaviors, element } = legacy("behaviors: [Kit.Both]", kit);
    expect(behaviors.map(({ qualifiedName }) => qualifiedName)).toEqual(["Kit.A", "Kit.B", "Kit.Both"]);
    expect(Object.keys(outline(behaviors[2]).methods)).toEqual(["a", "both"]);
    expect(element.behaviors).toEqual([behaviors[2].id]);
  });

  test("a package of behaviours alone offers them, in the namespace of a Polymer that it doesn't link", () => {
    const { behaviors, warnings } = html("Polymer.SortBehavior = { sort() {} };");
    expect([behaviors.map(({ qualifiedName }) => qualifiedName), warnings]).toEqual([["Polymer.SortBehavior"], []]);
  });

  test.each([
    ["a missing one", "", "[Kit.Gone]"],
    ["a cycle", "Kit.Loop = [Kit.B]; Kit.Loop.push(Kit.Loop);", "[Kit.Loop]"],
  ])("%s is a warning", (_, more, list) => {
    const { warnings, tags } = legacy(`behaviors: ${list}`, kit + more);
    expect([tags, warnings]).toEqual([["x-y"], [expect.stringMatching(/^x-y.html:\d+ <x-y> is made from/)]]);
  });

  test("a sibling package is found as Bower would lay it out", () => {
    const beside = { "bower_components/sort/sort.html": "<script>Sorts = { sort() {} }</script>" };
    const files = {
      "x-y.html":
        '<link rel="import" href="../sort/sort.html"><script>Polymer({ is: "x-y", behaviors: [Sorts] })</script>',
    };
    expect(read(files, { beside }).element.methods).toEqual({ sort: "(): void" });
  });
});

test("a customized built-in derives from its DOM type", () => {
  expect(legacy('extends: "input"').element).toMatchObject({ extends: "input", domType: "HTMLInputElement" });
});

test.each([
  ["installed", { link: [["@polymer"]] }],
  ["missing", {}],
])("classes, mixins and mixinBehaviors with Polymer 3 %s", (_, options) => {
  const { element, behaviors, warnings } = read(
    `import { PolymerElement, html } from "@polymer/polymer/polymer-element.js";
     import { mixinBehaviors } from "@polymer/polymer/lib/legacy/class.js";
     export const Sortable = { properties: { order: String } };
     export const Sized = (base) => class extends base { static get properties() { return { size: { type: Number, value: 1 } } } };
     class XY extends Sized(mixinBehaviors([Sortable], PolymerElement)) {
       static get is() { return "x-y" }
       static get template() { return html\`<slot name="a"></slot>\` }
       ready() {}
       connectedCallback() {}
       open() {}
     }
     customElements.define(XY.is, XY);`,
    options,
  );
  expect([element.types, element.methods]).toEqual([
    { order: "string | undefined", size: "number" },
    { open: "(): void" },
  ]);
  expect(element).toMatchObject({ framework: "polymer", slots: ["a"], attributes: ["order", "size"] });
  expect([behaviors.map(({ name, kind }) => `${kind} ${name}`), warnings]).toEqual([
    ["mixin Sized", "behavior Sortable"],
    options.link ? [] : [expect.stringContaining("Bundlers can't build <x-y>")],
  ]);
});

test("Polymer 0.8's published, propertyConfig, computed and mixins", () => {
  const { element } = legacy(
    'mixins: [{ lit: false }], published: { a: String }, propertyConfig: { b: Number }, computed: { c: "f(a)" }',
  );
  expect(element.types).toEqual({ a: "string | undefined", b: "number | undefined", c: "unknown", lit: "boolean" });
  expect(element.properties.c.writable).toBe(false);
});

test("Polymer 0.5's attributes, publish, extends and noscript", () => {
  const found = read({
    "all.html": `<polymer-element name="x-base" extends="button" attributes="a, bigB" noscript></polymer-element>
      <polymer-element name="x-top" extends="x-base"><script>
        Polymer({ a: 1, publish: { c: { value: true, reflect: true }, d: { k: 1 } }, computed: { e: "a + 1" }, aChanged() {}, domReady() {} })
      </script></polymer-element>
      <script>Polymer("x-late", { f: "" })</script><polymer-element name="x-late"></polymer-element>`,
  });
  expect(found.of("x-top")).toMatchObject({
    framework: "polymer-0.5",
    domType: "HTMLButtonElement",
    attributes: ["a", "bigb", "c", "d"],
  });
  expect([found.of("x-top").types, found.of("x-top").methods]).toEqual([
    { a: "number", bigB: "unknown", c: "boolean", d: "object", e: "unknown" },
    {},
  ]);
  expect(found.of("x-late").types).toEqual({ f: "string" });
});

describe("files as people save them", () => {
  const source =
    '<!-- Größe in €. -->\n<dom-module id="x-y"><template><slot name="é"></slot></template>\n<script>\nPolymer({ is: "x-y", properties: { größe: Number } })</script></dom-module>';
  const windows1252 = (text: string) => Buffer.from(text.replace("€", "\x80"), "latin1");

  test.each([
    ["a byte-order mark", Buffer.from(`\ufeff${source}`)],
    ["UTF-16 LE", Buffer.from(`\ufeff${source}`, "utf16le")],
    ["UTF-16 BE", Buffer.from(`\ufeff${source}`, "utf16le").swap16()],
    ["CRLF", Buffer.from(source.replaceAll("\n", "\r\n"))],
    ["a declared legacy charset", windows1252(`<meta charset="windows-1252">${source}`)],
    ["upper-case HTML", Buffer.from(source.replace(/(?<=<\/?)[a-z-]+| (id|name)(?==)/g, (word) => word.toUpperCase()))],
  ])("%s", (_, bytes) => {
    expect(read({ "x-y.html": bytes }).elements).toEqual(read({ "x-y.html": source }).elements);
  });

  test("a legacy charset that isn't declared is named as the cause", () => {
    expect(read({ "x-y.html": windows1252(source) }).warnings[0]).toMatch(/^x-y.html:4 The file is not UTF-8/);
  });

  test("spaces and accents in a linked path", () => {
    const files = {
      "x-y.html":
        '<link rel="import" href="d%C3%A9j%C3%A0 vu/b.html?v=1"><script>Polymer({ is: "x-y", behaviors: [B] })</script>',
      "déjà vu/b.html": "<script>B = { b() {} }</script>",
    };
    expect(read(files, { includes: ["x-y.html"] }).element.methods).toEqual({ b: "(): void" });
  });
});
