import { beforeAll, describe, expect, test } from "@jest/globals";
import { check } from "../../src/operations/check.ts";
import { appWithWidgets } from "./widgets.ts";

let project;
beforeAll(async () => {
  project = await appWithWidgets();
});

/** In each, the markup starts on line 4, column 1. */
const TEMPLATES = {
  html: (markup) => ["page.html", `<!doctype html>\n<title>A</title>\n\n${markup}\n`],
  lit: (markup) => [
    "view.ts",
    `import { html } from "lit";\nimport { bind } from "wrapsmith/lit";\nexport const view = (x) => html\`\n${markup}\`;`,
  ],
  polymer: (markup) => [
    "view.js",
    `import { html } from "@polymer/polymer";\n\nexport const view = html\`\n${markup}\`;`,
  ],
  "dom-module": (markup) => ["x.html", `<dom-module id="my-x">\n<template>\n\n${markup}</template></dom-module>`],
};

let count = 0;
async function findingsIn(files) {
  const folder = `case-${count++}`;
  project.write(Object.fromEntries(files.map(([name, text]) => [`${folder}/${name}`, text])));
  const { findings, warnings } = await check({ cwd: project.path(folder), out: "../out" });
  expect(warnings).toEqual([]);
  return findings;
}

/** `^` marks where the one finding must start. */
async function expectFinding(template, marked, rule, remedy) {
  const lines = marked.slice(0, marked.indexOf("^")).split("\n");
  const findings = await findingsIn([TEMPLATES[template](marked.replace("^", ""))]);
  expect(findings).toMatchObject([
    {
      rule,
      remedy: expect.stringContaining(remedy),
      place: { line: 3 + lines.length, column: lines.at(-1).length + 1 },
    },
  ]);
}

describe.each(Object.keys(TEMPLATES))("in %s", (template) => {
  test.each([
    [`<wx-card\n  ^haeding="A"></wx-card>`, "unknown-attribute", '"heading"'],
    [`<wx-card ^helptext="A"></wx-card>`, "unknown-attribute", '"help-text"'],
    [`<wx-card ^colour="red"></wx-card>`, "unknown-attribute", "Its attributes are"],
    [`<wx-card ^metal-author></wx-card>`, "unknown-attribute", "Its attributes are"],
    [`<wx-card ^items="a"></wx-card>`, "unknown-attribute", "set the property"],
    [`<wx-card>\n<p ^slot="haeder"></p></wx-card>`, "unknown-slot", '"header"'],
    [`<p>\n<^wx-crad></wx-crad></p>`, "unknown-tag", "<wx-card>"],
    [`<wx-card ^size="lrage"></wx-card>`, "invalid-value", '"large"'],
    [`<wx-card ^elevation="high"></wx-card>`, "invalid-value", "a number"],
    [`<wx-field ^invalid></wx-field>`, "read-only", "invalid-changed"],
    [`<wx-card ^tone="dark"></wx-card>`, "deprecated", "Use size."],
  ])("%j is %s", (marked, rule, remedy) => expectFinding(template, marked, rule, remedy));

  test.each([
    `<wx-card id="a" class="b" hidden tabindex="0" aria-label="A" data-x="1" onclick="go()"></wx-card>`,
    `<WX-CARD HEADING="A" Size="small" elevation="-1.5" disabled></WX-CARD>`,
    `<other-card colour="red"><el-card></el-card><p slot="any"></p></other-card>`,
    `<!-- <wx-card haeding="A"> -->`,
    `<wx-card compact><wx-field card-dismiss></wx-field></wx-card>`,
    `<wx-card meta-author meta-video-id="1"></wx-card>`,
    `<my-dialog><p><wx-field card-dismiss></wx-field></p></my-dialog>`,
    `<my-layout><wx-field colspan="2"></wx-field></my-layout>`,
    `<wx-card><div><p slot="of-the-div"></p></div></wx-card>`,
    `<wx-card size="{{size}}"></wx-card>`.replace(/\{\{size\}\}/, template === "lit" ? "${x}" : "[[size]]"),
    `<!-- wrapsmith-ignore -->\n<wx-card\n haeding="A"></wx-card>`,
    `<wx-card haeding="A"></wx-card> <!-- wrapsmith-ignore -->`,
  ])("%j is fine", async (markup) => {
    expect(await findingsIn([TEMPLATES[template](markup)])).toEqual([]);
  });
});

test.each([
  ["lit", "<wx-card ^.itmes=${x}></wx-card>", "unknown-property", '"items"'],
  ["lit", "<wx-card ^.helptext=${x}></wx-card>", "unknown-property", '"helpText"'],
  ["lit", "<wx-card ^?disbaled=${x}></wx-card>", "unknown-attribute", '"disabled"'],
  ["lit", "<wx-card title=${x\n.a}\n^@card-closed=${x}></wx-card>", "unknown-event", '"card-close"'],
  ["lit", '<wx-card ^.size=${"big"}></wx-card>', "invalid-value", '"small" or "large"'],
  ["lit", "<wx-card ^.validity=${x}></wx-card>", "read-only", "Remove"],
  ["lit", '<wx-card ^.heading=${bind(x, "a")}></wx-card>', "no-change-event", "name an event"],
  ["lit", '<wx-card>${x.map(() => html`\n<p ^slot="haeder"></p>`)}</wx-card>', "unknown-slot", '"header"'],
  ["lit", "<!-- wrapsmith-ignore -->\n<p></p>\n<wx-card ^haeding></wx-card>", "unknown-attribute", '"heading"'],
  ["polymer", '<wx-field ^max-row="[[x]]"></wx-field>', "unknown-property", '"max-rows"'],
  ["polymer", '<wx-field ^maxRows="[[x]]"></wx-field>', "unknown-property", '"max-rows"'],
  ["polymer", '<wx-field ^vaule$="[[x]]"></wx-field>', "unknown-attribute", '"value"'],
  ["polymer", '<wx-field ^on-value-change="go"></wx-field>', "unknown-event", '"value-changed"'],
  ["polymer", '<wx-field ^invalid="[[x]]"></wx-field>', "read-only", "invalid-changed"],
  ["polymer", '<wx-field ^max-rows="{{x}}"></wx-field>', "no-change-event", "[[…]]"],
  ["polymer", '<wx-card ^heading="{{x::card-closed}}"></wx-card>', "unknown-event", '"card-close"'],
  ["dom-module", '<wx-field ^max-rows="{{x}}"></wx-field>', "no-change-event", "[[…]]"],
  ["html", '<wx-field ^on-value-change="go"></wx-field>', "unknown-event", '"value-changed"'],
])("in %s, %j is %s", expectFinding);

test.each([
  ["lit", "<wx-card @click=${x} @card-close=${x} .title=${x} .items=${x} ${x} size=${x} elevation='1${x}'></wx-card>"],
  ["lit", "<wx-card @item-pick=${x}><div><wx-field></wx-field></div></wx-card>"],
  ["lit", "<wx-card @item-pick=${x}>${x}</wx-card>"],
  ["lit", "<wx-card @saved=${x}><my-form></my-form></wx-card>"],
  ["lit", '<wx-field .value=${bind(x, "a")} .maxRows=${bind(x, "b", { event: "change" })}></wx-field>'],
  ["polymer", '<wx-field value="{{x}}" invalid="{{y}}" max-rows="{{a(b)}}" class$="[[c]]" on-tap="go"></wx-field>'],
  ["polymer", '<wx-card heading="{{x::card-close}}" size="a {{x}}"></wx-card>'],
  ["html", '<wx-card <?php echo $attributes ?> size="<%= size %>" {% if a %}disabled{% endif %}></wx-card>'],
  ["html", '<wx-card *ngIf="a" [size]="b" (cardClose)="c()" appTooltip></wx-card>'],
])("in %s, %j is fine", async (template, markup) => {
  expect(await findingsIn([TEMPLATES[template](markup)])).toEqual([]);
});

test("a name that the app's own code gives a meaning is fine", async () => {
  const files = [
    TEMPLATES.html("<wx-card featured></wx-card><wx-cart></wx-cart>"),
    ["theme.css", "wx-card[featured] { color: red }"],
    ["cart.js", 'customElements.define("wx-cart", class extends HTMLElement {});'],
  ];
  expect(await findingsIn(files)).toEqual([]);
  expect((await findingsIn(files.slice(0, 1))).map(({ rule }) => rule)).toEqual(["unknown-attribute", "unknown-tag"]);
});

describe("in a component of wrapsmith/polymer", () => {
  const component = (template, heritage = "PolymerElement") => `
    import { PolymerElement, PolymerRegister } from "wrapsmith/polymer";
    import { Base } from "./base.js";
    import { Foreign } from "foreign";
    import file from "./my-x.html?raw";
    @PolymerRegister("my-x", { template: ${template} })
    class X extends ${heritage} { name = ""; rows = []; save() {} format(a) {} }`;
  const base = ["base.ts", "export class Base { inherited = 1; }"];

  test.each([
    ["[[name]] {{name.length}} [[!rows]] [[format(name, 'text', 1)]]", "PolymerElement", []],
    ["<p on-click='save' title$='[[title]]'>", "PolymerElement", []],
    ["<template is='dom-repeat' items='[[rows]]' as='row'>[[row.a]] [[index]]</template>", "PolymerElement", []],
    ["<template is='dom-repeat' items='[[rows]]' as='row'>[[item]]</template>", "PolymerElement", ['property "item"']],
    ["[[nmae]]", "PolymerElement", ['property "nmae"']],
    ["[[fromat(name, other)]]", "PolymerElement", ['method "fromat"', 'property "other"']],
    ["<p on-click='svae'>", "PolymerElement", ['method "svae"']],
    ["[[inherited]] [[missing]]", "Base", ['property "missing"']],
    ["[[anything]] [[nmae]]", "Foreign", ['property "nmae"']],
  ])("%s, extending %s", async (markup, heritage, want) => {
    const findings = await findingsIn([["x.ts", component(JSON.stringify(markup), heritage)], base]);
    expect(findings.map(({ message }) => message)).toEqual(want.map((name) => `The class of <my-x> has no ${name}.`));
  });

  test("a template in a file of its own is reported there", async () => {
    const findings = await findingsIn([
      ["x.ts", component("file")],
      ["my-x.html", '<p>\n  [[nmae]]\n<wx-field max-rows="{{rows}}"></wx-field>'],
    ]);
    expect(findings).toMatchObject([
      { rule: "unknown-member", place: { file: expect.stringMatching(/my-x\.html$/), line: 2, column: 5 } },
      { rule: "no-change-event", place: { line: 3 } },
    ]);
  });
});
