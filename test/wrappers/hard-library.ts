import path from "node:path";
import type { Library } from "../../src/model/library.ts";
import { composeType } from "../../src/model/type-ref.ts";
import {
  behavior,
  component,
  element,
  event,
  importedType,
  library,
  method,
  property,
  signature,
  type,
} from "../support/model.ts";

const TYPES = "widgets/types.js";

/** The files that `hardLibrary` refers to. Only some have types. */
export const VENDOR_FILES: Record<string, string> = {
  "node_modules/widgets/package.json": `{ "name": "widgets", "type": "module" }`,
  "node_modules/widgets/types.d.ts": `
    export type Size = "small" | "large";
    export interface Animation { frames: number }
    export default class TextField { vendor: true; emit(name: Secret): 1; emit(name: 0, detail: string): 2 }
    type Secret = "ping";
    export {};
    export interface Item { id: number }`,
  "node_modules/widgets/other.d.ts": `export type Size = number;`,
  "node_modules/widgets/all.js": "",
  "node_modules/widgets/typed.js": "",
  "node_modules/widgets/typed.d.ts": `
    declare global { interface HTMLElementTagNameMap { "vendor-mapped": HTMLElement & { vendor: true } } }
    export {};`,
  "node_modules/later/package.json": `{ "name": "later", "type": "module" }`,
  "node_modules/later/all.js": "",
  "types/own.ts": `export interface Templating { stamp(): void; mine: number; shared: 1 }`,
  "vendor/local.js": "",
};

/** One of each thing that makes a wrapper hard to compile. */
export function hardLibrary(app: string): Library {
  const all = { import: { format: "module", path: "widgets/all.js" } } as const;
  const shared = property("shared", "number");
  const caret = property("caret", "number", { setterType: type("number | string") });
  const chain = method("chain", signature({}, "this"));
  const locked = property("locked", "boolean", { writable: false, changeEvents: ["locked-changed"] });
  const item = importedType(TYPES, "Item");
  return library({
    components: [
      component("later", { lazy: true }),
      component("old", { origin: "bower", ref: "acme/old#v1" }),
      component("local", { origin: "file", ref: "file:./vendor" }),
    ],
    behaviors: [
      behavior("Textual", { properties: [caret, property("value"), shared, property("gone")], methods: [chain] }),
      behavior("Numeric", {
        behaviors: ["Lockable"],
        properties: [locked, property("value", "number"), shared],
        methods: [chain],
        value: { format: "module", path: TYPES, export: "Item" },
      }),
      behavior("Lockable", { behaviors: ["Numeric"], properties: [locked] }),
      behavior("Event", { properties: [property("last", "Event")], value: { ...all.import, export: "default" } }),
      behavior("Templatizer", {
        properties: [shared],
        methods: [method("stamp")],
        external: { module: path.join(app, "types/own.ts"), export: "Templating" },
      }),
    ],
    assets: [
      { className: "Asset", fileName: "index", component: "widgets", ...all },
      { className: "Roboto", fileName: "roboto", component: "old", import: { format: "html", path: "old/r.html" } },
    ],
    elements: [
      element("ledger-cell", {
        ...all,
        framework: "polymer",
        behaviors: ["Textual", "Templatizer", "Numeric"],
        properties: [
          caret,
          locked,
          shared,
          property("value", "number", { changeEvents: ["value-changed"] }),
          property("hidden", "boolean | undefined"),
          property("rows", "{ label: string }[] | undefined"),
          property("data", "object"),
          property("secret", "string", { privacy: "protected" }),
        ],
        methods: [chain, method("stamp"), method("focus")],
        events: [event("value-changed", "CustomEvent<{ value: number }>")],
      }),
      element("text-field", {
        ...all,
        properties: [
          property("value", "string", { changeEvents: ["x-input", "x-change"] }),
          property("size", importedType(TYPES, "Size")),
          property("width", importedType("widgets/other.js", "Size")),
          property("motion", importedType(TYPES, "Animation")),
          property("native", "Animation"),
          property("twin", importedType(TYPES, "TextField", "default")),
          property("title", "unknown"),
        ],
        methods: [
          method("find", signature({ id: "number" }, "string"), signature({ name: "string" }, "number")),
          method("pad", signature({ "left?": "number", right: "number", "...rest": "string[]" })),
          {
            ...method("emit", signature({ "name?": "unknown" }, "unknown")),
            type: composeType`${importedType(TYPES, "TextField", "default")}["emit"]`,
          },
          method("addEventListener"),
          method("toString", signature({}, "string")),
        ],
        events: [event("change", "CustomEvent<string>")],
      }),
      element("data-grid", {
        ...all,
        typeParameters: [{ name: "Item", constraint: item, default: item }],
        behaviors: ["Lockable"],
        properties: [locked, property("items", "Item[]"), property("sample", item)],
        methods: [
          method("pick", {
            ...signature({ key: "K" }, "Item[K]"),
            typeParameters: [{ name: "K", constraint: type("keyof Item") }],
          }),
        ],
        events: [event("picked", composeType`CustomEvent<Item>`)],
      }),
      element("odd-card", {
        ...all,
        framework: "polymer",
        description: "*/ export const escaped = true; /*\n@ts-expect-error",
        properties: ["default", "create", "2d", "größe", "new", "__proto__", "valueOf", "constructor", 'a"b']
          .map((name) => property(name, "boolean", { changeEvents: ["flip"] }))
          .concat(property("title", "object | null"), property("list", "number[]")),
        methods: [
          method("animate", signature({ times: "number" })),
          method("setHTML", signature({ id: "number" })),
          method("get", signature({ key: "number" })),
        ],
        events: [event("card:flipped/it's", "CustomEvent<{ times: number }>")],
      }),
      element("seat-input", {
        ...all,
        extends: "input",
        domType: "HTMLInputElement",
        define: { kind: "class", export: "default" },
      }),
      element("native-element", { ...all, define: { kind: "call", export: "NativeElement", method: "define" } }),
      element("npm-import", { ...all, define: { kind: "register", export: "npmImport", provider: "provide" } }),
      element("custom-event", {
        ...all,
        behaviors: ["Event"],
        properties: [property("last", "Event")],
        events: [event("go", "CustomEvent<1>")],
      }),
      element("custom-event-event-map", all),
      element("vendor-class", {
        import: { format: "module", path: TYPES },
        define: { kind: "class", export: "default" },
      }),
      element("html-element", { ...all, className: "HTMLElement" }),
      element("x-omit", { ...all, className: "Omit", methods: [method("click")] }),
      element("x-string", { ...all, className: "string", properties: [property("text")] }),
      element("my-chart.d", { ...all, properties: [property("toString")] }),
      element("vendor-mapped", { import: { format: "module", path: "widgets/typed.js" }, inTagNameMap: true }),
      element("lazy-one", {
        component: "later",
        import: { format: "module", path: "later/all.js" },
        define: { kind: "call", export: "define" },
      }),
      element("old-one", {
        component: "old",
        framework: "polymer",
        import: { format: "html", path: "old/old.html", polymer: 1 },
      }),
      element("local-one", {
        component: "local",
        import: { format: "module", path: path.join(app, "vendor/local.js") },
      }),
    ],
  });
}
