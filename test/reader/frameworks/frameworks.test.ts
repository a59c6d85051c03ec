import { describe, expect, test } from "@jest/globals";
import fs from "node:fs";
import { read } from "../read.ts";
import { minified } from "./bundle.ts";
import { ANGULAR_COMPONENT, ANGULAR_DIAL, ANGULAR_MAIN, SAMPLES, factsOf, installed } from "./components.ts";

const link = [fs.readdirSync(`${installed}/node_modules`).filter((name) => !name.startsWith(".")), installed];

describe.each(SAMPLES)("$name", ({ source, file = "index.js", want }) => {
  let code: string;

  test("as source", () => {
    const { element, warnings } = read({ [file]: (code ??= source()) }, { link });
    expect([factsOf(element, want), warnings]).toEqual([want, []]);
  });

  test("bundled and minified", async () => {
    const { element, warnings } = read(await minified((code ??= source())));
    expect([factsOf(element, want), warnings]).toEqual([want, []]);
  });
});

test.each([
  ["createApplication", ANGULAR_MAIN],
  [
    "a module's ngDoBootstrap",
    `import { NgModule } from "@angular/core";
     import { createCustomElement } from "@angular/elements";
     import { platformBrowser } from "@angular/platform-browser";
     @NgModule({}) class App {
       constructor(private injector) {}
       ngDoBootstrap() { customElements.define("x-y", createCustomElement(Dial, { injector: this.injector })); }
     }
     platformBrowser().bootstrapModule(App);`,
  ],
])("Angular as source, defined by %s", (_, main) => {
  const { element, warnings } = read({ "index.ts": ANGULAR_COMPONENT + main }, { link });
  expect([factsOf(element, ANGULAR_DIAL), warnings]).toEqual([ANGULAR_DIAL, []]);
});

test("Catalyst takes the tag from the class's name", () => {
  const source = `import { controller } from "@github/catalyst"; @controller export class HolePunchElement extends HTMLElement {}`;
  expect(read({ "index.ts": source }, { link }).tags).toEqual(["hole-punch"]);
});

test("a Vue component that is loaded later is a warning", () => {
  const { warnings } = read(
    `import { defineAsyncComponent, defineCustomElement } from "vue";
     customElements.define("x-y", defineCustomElement(defineAsyncComponent(() => fetch("/dial"))));`,
    { link },
  );
  expect(warnings).toEqual([expect.stringContaining("<x-y> is made from")]);
});
