import { describe, expect, test } from "@jest/globals";
import fs from "node:fs";
import path from "node:path";
import type { Page } from "playwright-core";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import type { PageOptions } from "../support/browser.ts";
import { installedLibraries } from "../support/libraries.ts";
import { isKeptAlive, takeLog, usePages } from "./page.ts";
import { bundle, MODES, useProject } from "./project.ts";

const visit = usePages();
const project = useProject(async (folder) => {
  for (const [index, mode] of MODES.entries()) await bundle(folder, `mode${index}`, ["components"], mode);
});

/** Loads the fixture's components and connects the markup, whose first element becomes `el`. */
async function show(markup: string, mode = 0, options?: PageOptions) {
  const opened = await visit(`${project().server.url}mode${mode}/components.html`, options);
  await opened.page.evaluate(`
    document.body.style.margin = 0;
    document.body.innerHTML = ${JSON.stringify(markup)};
    void (window.el = document.body.firstElementChild)`);
  return opened;
}

const text = (page: Page, selector: string) => page.locator(selector).first().textContent();

describe.each(MODES.map((mode, index) => [JSON.stringify(mode), index] as const))("%s", (_, mode) => {
  test("plain fields, accessors and methods drive the page, and the constructor runs once", async () => {
    const { page } = await show("", mode);
    expect(await page.evaluate("app.ClickCounter.made")).toBe(0);
    await page.evaluate("document.body.append(window.el = app.ClickCounter.create({ count: 4 }))");
    await page.click("#more");
    expect([await text(page, "#more"), await text(page, "p")]).toEqual(["5", "10 none"]);
    await page.evaluate("el.stepSize = 3; el.nickname = 'ada'");
    expect(await text(page, "p")).toBe("30 ADA");
    expect(await takeLog(page)).toEqual([
      [4, undefined],
      [5, 4],
    ]);
    expect(
      await page.evaluate(`[app.ClickCounter.made, app.ClickCounter.tag,
        el instanceof app.ClickCounter, new app.ClickCounter().tags !== el.tags]`),
    ).toEqual([1, "click-counter", true, true]);

    // A subclass keeps the template, and an observer that it declares again runs once.
    await page.evaluate("el.remove(); document.body.innerHTML = `<big-counter count=1 extra=7></big-counter>`");
    await page.click("#more");
    expect(await takeLog(page)).toEqual(["big 1", "big 11"]);
    expect([await page.evaluate("document.body.firstChild.extra"), await text(page, "p")]).toEqual([7, "-220 none"]);
  });

  test("attributes become typed values of unannotated fields", async () => {
    const attributes = `step-size="2" is-big tags='["a"]' limits='{"most":5}' since="1000" label="7"`;
    const { page } = await show(`<click-counter ${attributes}></click-counter>`, mode);
    expect(await page.evaluate("[el.stepSize, el.isBig, el.tags, el.limits, el.since, el.label]")).toEqual([
      2,
      true,
      ["a"],
      { most: 5 },
      new Date(1000),
      "7",
    ]);
    const changed = `el.setAttribute("count", "8"), el.toggleAttribute("is-big"), [el.count, el.isBig]`;
    expect(await page.evaluate(changed)).toEqual([8, false]);
    await page.evaluate(`el.getAttributeNode("count").value = "9"`);
    expect(await text(page, "#more")).toBe("9");
  });

  test("@Property's options", async () => {
    const { page } = await show(`<price-tag tax-rate="0.5"></price-tag>`, mode);
    await page.evaluate(`for (const name of ["amount", "gross", "status"])
      el.addEventListener(name + "-changed", ({ detail }) => app.log.push(detail.value))`);
    await page.fill("input", "4");
    expect(await text(page, "p")).toBe("6 (6)");
    expect(await page.evaluate("el.status = 'x', el.gross = 1, [el.status, el.gross]")).toEqual(["new", 6]);
    await page.evaluate("el.sell(); el.onSale = true");
    expect(await takeLog(page)).toEqual(["4", 6, "sold"]);
    expect(await page.getAttribute("price-tag", "on-sale")).toBe("");
  });

  test("own behaviours and mixins compose", async () => {
    const { page } = await show(`<mixed-note voter="Ada"></mixed-note>`, mode);
    await page.click("p");
    expect(await text(page, "p")).toBe("6 1 Ada");
    expect((await takeLog(page)).sort()).toEqual(["level 5", "level 6", "votes 0", "votes 1"]);
    expect(await page.evaluate(`["role", "level", "votes"].map((name) => el.getAttribute(name))`)).toEqual([
      "note",
      "6",
      "1",
    ]);
    expect(await page.evaluate(`el.fire("x", 0) instanceof CustomEvent`)).toBe(true);
  });

  test("lists: dom-repeat, event.model, set, push, splice, observers and fire", async () => {
    const { page } = await show("<task-list></task-list>", mode);
    await page.evaluate(`addEventListener("task-dropped", ({ detail }) => app.log.push(detail))`);
    expect(await takeLog(page)).toEqual(["Ada has 2", "tasks"]);
    await page.locator(".done").last().click();
    await page.locator("input").last().pressSequentially("!");
    expect(await takeLog(page)).toEqual(["tasks.1.done", "tasks.1.title"]);
    await page.evaluate(`el.push("tasks", { title: "c", done: false }); el.set("owner.name", "Grace")`);
    expect(await takeLog(page)).toEqual(["tasks.splices", "at 2 +1 -0", "Ada has 3", "tasks.length", "Grace has 3"]);
    await page.locator(".drop").first().click();
    expect(await takeLog(page)).toEqual(expect.arrayContaining(["at 0 +0 -1", { title: "a", done: false }]));
    expect(await page.locator("li span").allTextContents()).toEqual(["0:!b:true:Grace", "1:c:false:Grace"]);
    expect(await text(page, "p")).toBe("1 open");
  });
});

test("each kind of binding in a template", async () => {
  const { page } = await show("<price-host></price-host>");
  await page.fill("#down input", "5");
  expect(await page.evaluate("el.order.amount")).toBe("2");
  expect(await page.locator("em").count()).toBe(0);
  await page.fill("#both input", "12");
  await page.evaluate("el.$.both.sell()");
  expect(await page.inputValue("#down input")).toBe("12");
  expect([await page.getAttribute("a", "href"), await text(page, "a")]).toEqual(["/orders/12", "SOLD!"]);
  expect(await page.isVisible("em")).toBe(true);
  await page.click("#more");
  expect(await text(page, "click-counter p")).toBe("288 SOLD");
});

test.each([
  ["bare markup", "<p>[[text]]</p>"],
  ["a lone <template>", "<!-- card -->\n<template><p>[[text]]</p></template>"],
  ["a lone dom-if", `<template is="dom-if" if="[[text]]"><p>[[text]]</p></template>`],
  ["a <dom-module> of another name", `<dom-module id="old-name"><template><p>[[text]]</p></template></dom-module>`],
])("template takes %s", async (_, template) => {
  const { page } = await show("");
  await page.evaluate(`document.body.append(app.polymer.PolymerRegister("a-b", { template: ${JSON.stringify(template)} })(
    class extends app.polymer.PolymerElement { text = "shown" }).create())`);
  expect(await text(page, "p")).toBe("shown");
});

test("template takes an HTML file with style modules", async () => {
  const { page } = await show("<file-card></file-card>");
  const look = await page.locator("p").evaluate((p) => [p.textContent, getComputedStyle(p).color, p.clientWidth]);
  expect(look).toEqual(["from a file", "rgb(1, 2, 3)", 77]);
});

test("an element that was there before its class keeps its attributes and properties", async () => {
  const { page } = await show(`<a-b size="3"></a-b>`);
  await page.evaluate(`el.shown = "early"; el.unbound = "early too";
    void app.polymer.PolymerRegister("a-b", { template: "<p>[[shown]] [[size]]</p>" })(
      class extends app.polymer.PolymerElement { shown = ""; unbound = ""; size = 0 })`);
  expect(await page.evaluate("[el.shadowRoot.textContent, el.unbound, el.size]")).toEqual(["early 3", "early too", 3]);
});

test("the core bind follows a component on either side", async () => {
  const { page } = await show("<price-tag></price-tag><click-counter></click-counter>");
  await page.evaluate(`void app.bind(el, "amount", window.counter = el.nextSibling, "label")`);
  await page.fill("input", "3");
  expect(await page.evaluate("counter.label")).toBe("3");
  await page.evaluate(`counter.label = "4"`);
  expect(await page.inputValue("input")).toBe("4");
});

test("gestures from a mouse", async () => {
  const { page } = await show("<touch-pad></touch-pad>");
  await page.mouse.click(10, 20);
  expect(await takeLog(page)).toEqual(["down 10,20", "up 10,20", "tap 10,20"]);
  await page.mouse.down();
  await page.mouse.move(110, 70, { steps: 2 });
  await page.mouse.up();
  expect(await takeLog(page)).toEqual(["down 10,20", "start 50,25", "track 100,50", "up 110,70", "end 100,50"]);
});

test("gestures from a finger", async () => {
  const { page } = await show("<touch-pad></touch-pad>", 0, { hasTouch: true });
  await page.touchscreen.tap(30, 40);
  expect(await takeLog(page)).toEqual(["down 30,40", "up 30,40", "tap 30,40"]);
});

test("listeners leave on disconnect and come back, once, on reconnect", async () => {
  const { page } = await show("<touch-pad></touch-pad>");
  const heard = async (change: string) => {
    await page.evaluate(`${change}; el.fire("ping", "pinged"); el.$.pad.click()`);
    await page.keyboard.press("k");
    return takeLog(page);
  };
  expect(await heard("")).toEqual(["pinged", "tap 0,0", "k"]);
  expect(await heard("el.remove()")).toEqual([]);
  expect(await heard("document.body.append(el); document.body.append(el)")).toEqual(["pinged", "tap 0,0", "k"]);
});

test("nothing keeps a removed element alive", async () => {
  const { page } = await show("<div><touch-pad></touch-pad><task-list></task-list><price-host></price-host></div>");
  await page.mouse.click(10, 20);
  await page.mouse.move(900, 700);
  // Any of the three would keep their parent alive. A reference that is known to exist shows that this can fail.
  await page.evaluate("window.weak = new WeakRef(el); window.held = el.lastChild; el.remove(); el = null");
  expect(await isKeptAlive(page)).toBe(true);
  await page.evaluate("held = null");
  await page.mouse.click(900, 700);
  expect(await isKeptAlive(page)).toBe(false);
});

test("mistakes are named, with their remedies", async () => {
  const { page, errors } = await show("");
  const mistakes: [given: string, want: RegExp][] = [
    [`PolymerRegister("a-b")(class Plain extends HTMLElement {})`, /<a-b>: Plain must extend PolymerElement/],
    [`PolymerRegister("price-tag")(Card)`, /<price-tag> is already defined. Give Card another tag/],
    [`PolymerRegister("a-b", { uses: [undefined] })(Card)`, /uses\[0\] is not a wrapper.*import cycle/],
    [`PolymerRegister("a-b", { template: {} })(Card)`, /Import an HTML file as text/],
    [`PolymerRegister("a-b", { template: "<dom-module></dom-module>" })(Card)`, /no <dom-module id="a-b">/],
    [`Card.create()`, /Card has no tag. Decorate it/],
    [`Observe("a b")`, /"a b" is not a path/],
    [`Observe("a")(Card, "method")`, /can't be used on method.*not static/],
    [`Listen("id.")`, /"id\." names no event/],
    [`Property({ computed: "a + b" })`, /Write a call/],
    [
      `Property({ computed: "sum(a)" })(Card.prototype, "b"); PolymerRegister("a-b")(Card)`,
      /sum\(\), which Card lacks/,
    ],
    [`withBehaviors(Card, undefined)`, /argument 2 is undefined/],
  ];
  const run = (code: string) =>
    page.evaluate(`{ const { PolymerElement, PolymerRegister, Property, Observe, Listen, withBehaviors } = app.polymer;
      class Card extends PolymerElement { go() {} }; ${code} }`);
  for (const [given, want] of mistakes) await expect(run(given)).rejects.toThrow(want);

  await run(`Listen("nope.tap")(Card.prototype, "go"); document.body.append(PolymerRegister("c-d")(Card).create())`);
  expect(errors.splice(0)).toEqual([expect.stringMatching(/<c-d>: @Listen\("nope.tap"\) names an id.*on-tap="go"/)]);
});

test("on a page that runs Polymer 2, the error says that generations can't share a page", async () => {
  fs.symlinkSync(path.join(installedLibraries("polymer2"), "node_modules"), path.join(project().folder, "old"));
  fs.copyFileSync(
    path.join(OWN_ROOT, "node_modules/@webcomponents/html-imports/html-imports.min.js"),
    path.join(project().folder, "html-imports.js"),
  );
  fs.writeFileSync(
    path.join(project().folder, "old.html"),
    `<script src="html-imports.js"></script><link rel="import" href="old/@polymer/polymer/polymer-element.html">`,
  );
  const { page } = await visit(`${project().server.url}old.html`);
  await page.waitForFunction("window.Polymer?.Element");
  await expect(page.evaluate(`import("./mode0/components.js")`)).rejects.toThrow(
    /already runs Polymer 2\. Two generations of Polymer can't share a page/,
  );
});
