// One element made with each framework, and what its wrapper must have.
import { execFileSync } from "node:child_process";
import { installedLibraries } from "../../support/libraries.ts";

export const installed = installedLibraries("framework-made");

/** The compilers are CommonJS or need their own dependencies, so they run where they are installed. */
function compiled(source: string, expression: string) {
  const script = `const source = fs.readFileSync(0, "utf8"); process.stdout.write(${expression})`;
  const options = { input: source, cwd: installed, encoding: "utf8" } as const;
  return execFileSync(process.execPath, ["--input-type=commonjs", "-e", script], options);
}

const svelte = (name: string, source: string) =>
  compiled(source, `require("${name}/compiler").compile(source, { customElement: true }).js.code`).replace(
    /(from |import )(["'])svelte\b/g,
    `$1$2${name}`,
  );

const vueFile = (source: string) =>
  compiled(
    source,
    `(({ parse, compileScript }) => compileScript(parse(source).descriptor,
      { id: "x", inlineTemplate: true, isProd: true, customElement: true, genDefaultAs: "Dial" }).content)(require("vue/compiler-sfc"))`,
  );

const LEGACY_SVELTE = `
  <svelte:options customElement={{ tag: "x-y", props: { lit: { type: "Boolean", reflect: true, attribute: "is-lit" } } }} />
  <script>
    import { createEventDispatcher } from "svelte";
    export let watts = 40, lit = false, shade, bulbs;
    export const maker = "Acme";
    const dispatch = createEventDispatcher();
    export function dim(by = 1) { watts -= by; bulbs.forEach(console.log); dispatch("dimmed", { lit }); }
  </script>
  <button part="switch" on:click={() => dim()}>{watts} {shade}<slot name="label" /></button>`;

const LAMP = {
  framework: "svelte",
  types: { watts: "number", lit: "boolean", shade: "string | undefined", bulbs: "unknown", maker: "string" },
  methods: ["dim"],
  events: { dimmed: "CustomEvent<{ lit: boolean }>" },
  attributes: ["bulbs", "is-lit", "shade", "watts"],
  slots: ["label"],
  cssParts: ["switch"],
};

export interface Sample {
  readonly name: string;
  readonly file?: string;
  readonly source: () => string;
  readonly want: Record<string, unknown>;
}

export const ANGULAR_COMPONENT = `
  import { Component, EventEmitter, Input, Output, booleanAttribute, input, model, output } from "@angular/core";
  @Component({ selector: "x-y", template: '<button (click)="turn()">{{ turnCount }}</button>' })
  export class Dial {
    @Input() turnCount = 2;
    @Input({ alias: "isLocked", transform: booleanAttribute }) locked = false;
    caption = input("Volume");
    level = model(1);
    @Output() turned = new EventEmitter<{ count: number }>();
    closed = output<string>({ alias: "shut" });
    turn() { this.turned.emit({ count: this.turnCount }); this.closed.emit("now"); }
  }`;

export const ANGULAR_MAIN = `
  import { createCustomElement } from "@angular/elements";
  import { createApplication } from "@angular/platform-browser";
  createApplication().then(({ injector }) => customElements.define("x-y", createCustomElement(Dial, { injector })));`;

export const ANGULAR_DIAL = {
  framework: "angular",
  types: { turnCount: "number", locked: "boolean", caption: "string", level: "number" },
  methods: [],
  events: {
    turned: "CustomEvent<{ count: number }>",
    shut: "CustomEvent<string>",
    levelChange: "CustomEvent<unknown>",
  },
  attributes: ["caption", "is-locked", "level", "turn-count"],
};

export const SAMPLES: Sample[] = [
  {
    name: "Vue with setup",
    source: () => `
      import { defineCustomElement, h, ref } from "vue";
      customElements.define("x-y", defineCustomElement({
        props: { turnCount: { type: Number, default: 0 }, caption: [String, Number], marks: { type: Array, default: () => [] } },
        emits: ["turn", "lockChange"],
        setup(props, { emit, expose }) {
          expose({ reset(to) { emit("turn", props.turnCount, to.length); }, angle: ref(0) });
          return () => h("button", { part: "knob", onClick: () => emit("spin", props.turnCount) });
        },
      }));`,
    want: {
      framework: "vue",
      types: { turnCount: "number", caption: "string | number | undefined", marks: "unknown[]", angle: "number" },
      methods: ["reset"],
      events: {
        spin: "CustomEvent<number[]>",
        turn: "CustomEvent<unknown[]>",
        lockChange: "CustomEvent<unknown[]>",
        "lock-change": "CustomEvent<unknown[]>",
      },
      attributes: ["caption", "marks", "turn-count"],
      cssParts: ["knob"],
    },
  },
  {
    name: "Vue with options",
    source: () => `
      import { defineCustomElement, h } from "vue";
      const Dial = defineCustomElement({
        props: ["max-turns"],
        expose: ["reset"],
        methods: { reset() { this.$emit("reset", true); }, hidden() {} },
        render: () => h("b"),
      });
      customElements.define("x-y", class extends Dial { spin() {} });`,
    want: {
      framework: "vue",
      types: { maxTurns: "unknown" },
      methods: ["reset", "spin"],
      events: { reset: "CustomEvent<boolean[]>" },
      attributes: ["max-turns"],
    },
  },
  {
    name: "a Vue single-file component",
    file: "index.ts",
    source: () => `${vueFile(`
      <script setup lang="ts">
        const { size = 3 } = defineProps<{ size?: number; label: string }>();
        const emit = defineEmits<{ pick: [size: number] }>();
        function clear() {}
        defineExpose({ clear });
      </script>
      <template><button @click="emit('pick', size)"><slot name="icon" /><slot /></button></template>`)}
      import { defineCustomElement } from "vue";
      customElements.define("x-y", defineCustomElement(Dial));`,
    want: {
      framework: "vue",
      types: { size: "number", label: "string | undefined" },
      methods: ["clear"],
      events: { pick: "CustomEvent<number[]>" },
      attributes: ["label", "size"],
      slots: ["", "icon"],
    },
  },
  { name: "Svelte 4", source: () => svelte("svelte-4", LEGACY_SVELTE), want: LAMP },
  { name: "Svelte 5 without runes", source: () => svelte("svelte", LEGACY_SVELTE), want: LAMP },
  {
    name: "Svelte 5",
    source: () =>
      svelte(
        "svelte",
        `<svelte:options customElement="x-y" />
         <script>
           let { watts = 40, tints = ["red"] } = $props();
           let button;
           export function dim() { button.dispatchEvent(new CustomEvent("dimmed", { composed: true, detail: "low" })); }
         </script>
         <button bind:this={button} onclick={() => $host().dispatchEvent(new CustomEvent("switch", { detail: { watts } }))}>{tints}</button>`,
      ),
    want: {
      framework: "svelte",
      types: { watts: "number", tints: "string[]" },
      methods: ["dim"],
      events: { switch: "CustomEvent<{ watts: number }>", dimmed: "CustomEvent<string>" },
      attributes: ["tints", "watts"],
    },
  },
  {
    name: "Solid",
    source: () =>
      compiled(
        `import { customElement } from "solid-element";
         customElement("x-y", { colour: "", pinDepth: { value: 3, attribute: "depth" } }, (props, { element }) => {
           element.pull = () => element.dispatchEvent(new CustomEvent("pulled", { detail: props.pinDepth }));
           return <b part="head"><slot />{props.colour}</b>;
         });`,
        `require("@babel/core").transformSync(source, { presets: ["solid"] }).code`,
      ),
    want: {
      framework: "solid",
      types: { colour: "string", pinDepth: "number" },
      methods: ["pull"],
      events: { pulled: "CustomEvent<number>" },
      attributes: ["colour", "depth"],
      slots: [""],
      cssParts: ["head"],
    },
  },
  {
    name: "Haunted",
    source: () => `
      import { component, html } from "haunted";
      function Note({ paperSize = "a4", lines = 3 }) {
        this.tear = () => this.dispatchEvent(new CustomEvent("torn", { detail: paperSize }));
        return html\`<slot name="text"></slot>\${lines}\`;
      }
      customElements.define("x-y", component(Note, { observedAttributes: ["paper-size"] }));`,
    want: {
      framework: "haunted",
      types: { paperSize: "string | undefined", lines: "number | undefined" },
      methods: ["tear"],
      events: { torn: "CustomEvent<string | undefined>" },
      attributes: ["paper-size"],
      slots: ["text"],
    },
  },
  {
    name: "Preact",
    source: () => `
      import { h } from "preact";
      import register from "preact-custom-element";
      const Badge = ({ holder = "nobody", extra }) => h("b", { part: "name" }, holder, extra);
      register(Badge, "x-y", ["holder", "extra"], { shadow: true });`,
    want: {
      framework: "preact",
      types: { holder: "string | undefined", extra: "unknown" },
      methods: [],
      events: {},
      attributes: ["extra", "holder"],
      cssParts: ["name"],
    },
  },
  {
    name: "React with r2wc",
    source: () => `
      import r2wc from "@r2wc/react-to-web-component";
      import { createElement } from "react";
      const Scale = ({ maxGrams, onWeigh, units = [] }) => createElement("b", { onClick: () => onWeigh({ maxGrams }) }, units);
      customElements.define("x-y", r2wc(Scale, { props: { maxGrams: "number", units: "json" }, events: ["onWeigh", "onTare"] }));`,
    want: {
      framework: "react",
      types: { maxGrams: "number", units: "unknown[] | undefined" },
      methods: [],
      events: { weigh: "CustomEvent<{ maxGrams: number }>", tare: "CustomEvent<unknown>" },
      attributes: ["max-grams", "units"],
    },
  },
  {
    name: "React with react-to-webcomponent",
    source: () => `
      import React from "react";
      import * as ReactDOM from "react-dom/client";
      import convert from "react-to-webcomponent";
      customElements.define("x-y", convert(({ unitName }) => unitName ?? null, React, ReactDOM, { props: ["unitName"] }));`,
    want: { framework: "react", types: { unitName: "string" }, methods: [], events: {}, attributes: ["unit-name"] },
  },
  {
    name: "hybrids",
    source: () => `
      import { define, dispatch, html } from "hybrids";
      const add = (host) => dispatch(host, "marked", { detail: host.markCount });
      define({
        tag: "x-y",
        markCount: 0,
        owner: { value: "Ada", reflect: true },
        label: ({ owner }) => "By " + owner,
        clear: (host) => () => dispatch(host, "cleared", { detail: host.markCount }),
        render: () => html\`<slot onclick="\${add}"></slot>\`,
      });`,
    want: {
      framework: "hybrids",
      types: { markCount: "number", owner: "string", label: "string", clear: "Function" },
      methods: [],
      events: { cleared: "CustomEvent<number>", marked: "CustomEvent<number>" },
      attributes: ["mark-count", "owner"],
      slots: [""],
    },
  },
  {
    name: "Atomico",
    source: () => `
      import { c, h, useEvent } from "atomico";
      function tile({ sideLength }) {
        const flip = useEvent("flip");
        return h("host", { shadowDom: true, onclick: () => flip(sideLength) });
      }
      tile.props = { sideLength: { type: Number, value: 2 }, face: { type: String, event: { type: "face-change" } } };
      customElements.define("x-y", c(tile));`,
    want: {
      framework: "atomico",
      types: { sideLength: "number", face: "string | undefined" },
      methods: [],
      events: { flip: "CustomEvent<number>", "face-change": "CustomEvent<null>" },
      attributes: ["face", "side-length"],
    },
  },
  {
    name: "Catalyst",
    file: "index.ts",
    source: () => `
      import { attr, controller, target } from "@github/catalyst";
      @controller("x-y")
      export class XYElement extends HTMLElement {
        @attr holeCount = 2;
        @target lever;
        punch() { this.dispatchEvent(new CustomEvent("punched", { detail: this.holeCount })); }
      }`,
    want: {
      framework: "catalyst",
      types: { holeCount: "number", lever: "Element | undefined" },
      methods: ["punch"],
      events: { punched: "CustomEvent<number>" },
      attributes: ["data-hole-count"],
    },
  },
];

/** The parts of an element's outline that `want` speaks of. */
export function factsOf(element, want: Sample["want"]) {
  const facts = { ...element, methods: Object.keys(element?.methods ?? {}) };
  return Object.fromEntries(Object.keys(want).map((key) => [key, facts[key]]));
}
