import { describe, expect, test } from "@jest/globals";
import { execFileSync } from "node:child_process";
import path from "node:path";
import ts from "typescript";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { installedLibraries } from "../support/libraries.ts";
import { plainElement, read, readInstalled } from "./read.ts";

const installed = installedLibraries("dialects");
const link = [["lit", "lit-2", "lit-element-2", "@microsoft", "fast-element-1", "@polymer"], installed];

function tsc(source: string, compilerOptions: object) {
  return ts.transpileModule(source, { compilerOptions: { target: "es2022", module: "esnext", ...compilerOptions } })
    .outputText;
}

function esbuild(source: string, compilerOptions: object, ...flags: string[]) {
  const args = [
    "--loader=ts",
    "--format=esm",
    "--target=es2021",
    `--tsconfig-raw=${JSON.stringify({ compilerOptions })}`,
    ...flags,
  ];
  return execFileSync(path.join(OWN_ROOT, "node_modules/.bin/esbuild"), args, {
    input: source,
    cwd: installed,
    encoding: "utf8",
  });
}

function babel(source: string, version: string) {
  const plugins = [
    ["@babel/plugin-proposal-decorators", { version, decoratorsBeforeExport: version === "2018-09" || undefined }],
    "@babel/plugin-transform-class-properties",
    "@babel/plugin-transform-class-static-block",
  ];
  const script = `process.stdout.write(require("@babel/core").transformSync(fs.readFileSync(0, "utf8"), { plugins: ${JSON.stringify(plugins)} }).code)`;
  return execFileSync(process.execPath, ["--input-type=commonjs", "-e", script], {
    input: source,
    cwd: installed,
    encoding: "utf8",
  });
}

const LEGACY = { experimentalDecorators: true, useDefineForClassFields: false };

describe("Lit", () => {
  const source = (keyword = "", from = "lit", decorators = `${from}/decorators.js`) => `
    import { LitElement, html } from "${from}";
    import { customElement, property, state } from "${decorators}";
    @customElement("x-y")
    export class XY extends LitElement {
      @property({ type: Number, attribute: "max-size", reflect: true }) ${keyword} maxSize = 3;
      @property() ${keyword} helpText = "";
      @property({ attribute: false }) ${keyword} busy = false;
      @state() ${keyword} secret = 0;
      grow() { this.dispatchEvent(new CustomEvent("grown", { detail: { size: this.maxSize } })); }
      render() { return html\`<p part="text"><slot name="end"></slot></p>\`; }
      updated() {}
    }`;

  test.each([
    ["TypeScript source", () => ({ "index.ts": source() })],
    ["TypeScript source with accessors", () => ({ "index.ts": source("accessor") })],
    ["tsc, legacy", () => tsc(source(), LEGACY)],
    ["tsc, standard", () => tsc(source("accessor"), {})],
    ["tsc, standard, for ES2017", () => tsc(source("accessor"), { target: "es2017" })],
    ["esbuild, legacy, minified", () => esbuild(source(), LEGACY, "--minify")],
    ["esbuild, standard, minified", () => esbuild(source("accessor"), {}, "--minify")],
    ["esbuild, with Lit bundled in", () => esbuild(source(), LEGACY, "--minify", "--bundle")],
    ["Babel, legacy", () => babel(source(), "legacy")],
    ["Babel, standard", () => babel(source("accessor"), "2023-05")],
    ["Lit 2", () => tsc(source("", "lit-2"), LEGACY)],
    ["Lit 2, Babel's 2018 decorators", () => babel(source("", "lit-2"), "2018-09")],
    ["Lit 1", () => tsc(source("", "lit-element-2", "lit-element-2"), LEGACY)],
  ])("decorators: %s", (_, compile) => {
    const { element, warnings } = read(compile(), { link });
    expect(warnings).toEqual([]);
    expect([element.types, element.methods]).toEqual([
      { maxSize: "number", helpText: "string", busy: "boolean" },
      { grow: "(): void" },
    ]);
    expect(element).toMatchObject({
      framework: "lit",
      attributes: ["helptext", "max-size"],
      properties: { maxSize: { default: "3", reflects: true, writable: true } },
      events: { grown: "CustomEvent<{ size: number }>" },
      slots: ["end"],
      cssParts: ["text"],
    });
  });

  test.each([
    ["installed", { link }, 0],
    ["missing", {}, 1],
  ])("static properties, with Lit %s", (_, options, warnings) => {
    const found = read(
      `import { LitElement } from "lit";
       customElements.define("x-y", class extends LitElement {
         static properties = { open: { type: Boolean }, label: {}, inner: { state: true } };
         constructor() { super(); this.open = false; this.inner = 1; }
       });`,
      options,
    );
    expect([found.element.types, found.warnings.length]).toEqual([
      { open: "boolean", label: "string | undefined" },
      warnings,
    ]);
  });
});

describe("FAST", () => {
  test.each([
    ["3, @customElement", "@microsoft/fast-element", "@customElement({ name: 'x-y', template })", ""],
    ["3, define", "@microsoft/fast-element", "", "XY.define({ name: 'x-y', template })"],
    ["1, @customElement", "fast-element-1", "@customElement({ name: 'x-y', template })", ""],
    ["1, define", "fast-element-1", "", "FASTElement.define(XY, { name: 'x-y', template })"],
  ])("%s", (_, from, decorator, statement) => {
    const source = `import { FASTElement, attr, customElement, html, observable } from "${from}";
      const template = html\`<slot name="end" part="end"></slot>\`;
      ${decorator} export class XY extends FASTElement {
        @attr({ attribute: "help-text" }) helpText;
        @attr({ mode: "boolean" }) open = false;
        @observable count = 0;
        openChanged() { this.$emit("toggled", { open: this.open }); }
      }
      ${statement}`;
    const { element, warnings } = read(tsc(source, LEGACY), { link });
    expect([element.types, element.methods, warnings]).toEqual([
      { helpText: "string | undefined", open: "boolean", count: "number" },
      {},
      [],
    ]);
    expect(element).toMatchObject({
      framework: "fast",
      attributes: ["help-text", "open"],
      events: { toggled: "CustomEvent<{ open: boolean }>" },
      slots: ["end"],
      cssParts: ["end"],
    });
  });
});

describe("Stencil", () => {
  test("a lazy-loader build is read from its metadata, chunks and types", () => {
    const { element } = readInstalled(installed, "@duetds/date-picker", ["dist/loader/index.js"]);
    expect(element).toMatchObject({
      tag: "duet-date-picker",
      framework: "stencil",
      define: { kind: "call", export: "defineCustomElements" },
    });
    expect(element.properties.value).toMatchObject({
      type: "string",
      attribute: "value",
      default: '""',
      changeEvents: ["duetChange"],
    });
    expect(Object.keys(element.methods)).toEqual(["hide", "setFocus", "show"]);
    expect(Object.keys(element.events)).toEqual(["duetBlur", "duetChange", "duetClose", "duetFocus", "duetOpen"]);
    expect(element.events.duetChange).toBe("CustomEvent<DuetDatePickerChangeEvent>");
    expect(element.attributes).toContain("first-day-of-week");
  });

  test.each([
    [[], "custom-element/index.js"],
    [["dist/esm/*.js"], "dist/esm/loader.js"],
  ])("of the builds %j, %s suits a bundler best", (includes, file) => {
    expect(readInstalled(installed, "@duetds/date-picker", includes).element.import.path).toBe(
      `@duetds/date-picker/${file}`,
    );
  });
});

describe("plain elements", () => {
  test("accessors, fields and constructor assignments", () => {
    const { element } = read(
      plainElement(`static observedAttributes = ["help-text", "open", "other"];
        static formAssociated = true;
        size = 1; #hidden = 2; _own = 3;
        constructor() { super(); this.names = ["a"]; this.tabIndex = 0; this.close = this.close.bind(this); }
        get helpText() { return this.getAttribute("help-text"); }
        set helpText(value) {}
        get open() { return this.hasAttribute("open"); }
        get mode() { return this.getAttribute("mode") || "auto"; }
        close(quietly = false) {}
        connectedCallback() {}
        formResetCallback() {}`),
    );
    expect(element.types).toEqual({
      size: "number",
      names: "string[]",
      helpText: "string | null",
      open: "boolean",
      mode: "string",
    });
    expect(element.methods).toEqual({ close: "(quietly?: boolean): void" });
    expect(element).toMatchObject({
      formAssociated: true,
      attributes: ["help-text", "open", "other"],
      properties: { helpText: { attribute: "help-text", writable: true }, open: { writable: false } },
    });
  });

  test("a customized built-in", () => {
    const { element } = read('customElements.define("x-y", class extends HTMLButtonElement {}, { extends: "button" })');
    expect(element).toMatchObject({ extends: "button", domType: "HTMLButtonElement" });
  });
});

test("a minified bundle that has Polymer inside", () => {
  const source = `import { Polymer } from "@polymer/polymer/lib/legacy/polymer-fn.js";
    import { PolymerElement } from "@polymer/polymer/polymer-element.js";
    Polymer({ is: "x-old", properties: { size: Number } });
    customElements.define("x-new", class extends PolymerElement { static get properties() { return { size: Number } } });`;
  const found = read(esbuild(source, {}, "--minify", "--bundle"));
  for (const tag of ["x-old", "x-new"])
    expect([found.of(tag).types, found.of(tag).methods]).toEqual([{ size: "number | undefined" }, {}]);
});
