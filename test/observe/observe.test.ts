import { beforeAll, describe, expect, test } from "@jest/globals";
import type { Project } from "../support/project.ts";
import { appWith, hidden, installed, IS, plain } from "./packages.ts";

const FILE = "comps.observed.json";

const DIAL = `static observedAttributes = ["angle", "tone"];
  #angle = 0; label = "Dial"; marks = [1, 2]; on = false; key = Math.random(); since = Date.now();
  constructor() {
    super();
    this.attachShadow({ mode: "closed" }).innerHTML = '<b part="knob">o<slot></slot><slot name="icon"></slot></b>';
    this.onclick = () => { this.on = !this.on; this.dispatchEvent(new CustomEvent("flip", { detail: { on: this.on } })); };
  }
  attributeChangedCallback(name, _, text) { if (name === "angle") this.angle = Number(text); }
  get angle() { return this.#angle; }
  set angle(angle) { this.#angle = angle; this.dispatchEvent(new CustomEvent("turn", { detail: { angle } })); }
  get radians() { return this.#angle / 57; }
  turnBy(degrees, fast = false) {}
  async settle() {}
  _secret() {}`;

const BREAKOUT = '"]; globalThis.brokeOut = true; /* `${a}` */ //';

const PACKAGES = {
  ...installed("sly", hidden("sly-dial", DIAL)),
  ...installed("honest", plain("honest-box", "size = 1; open() {}")),
  // Static reading takes `gone` for a method, and can't see `added`.
  ...installed(
    "patched",
    `${plain("patched-box", "size = 1; gone() {}")}
    new Function("p", "delete p.gone; p.added = function (a) {};")(customElements.get("patched-box").prototype);`,
  ),
  ...installed("declared", {
    "index.js": `export const Gauge = new Function("return class extends HTMLElement { mode = 'a'; cache = 1; reset(to) {} }")();
      customElements.define(atob("${btoa("declared-gauge")}"), Gauge);`,
    "index.d.ts": `export declare class Gauge extends HTMLElement {
      /** How it counts. */ mode: "a" | "b"; private cache; reset(to: number): boolean; }`,
  }),
  ...installed(
    "keyed",
    `export function start(key) { if (key === "secret") { ${hidden("keyed-login", "user = '';")} } }`,
  ),
  "register.js": `// @ts-nocheck\nimport { start } from "keyed"; start("secret");`,
  ...installed(
    "odd",
    hidden(
      "odd-names",
      `[${JSON.stringify(BREAKOUT)}] = ${JSON.stringify(BREAKOUT)};
      #n = 0; get n() { return this.#n; }
      set n(n) { this.#n = n; this.dispatchEvent(new CustomEvent(${JSON.stringify(BREAKOUT)}, { detail: n })); }`,
    ),
  ),
};
const COMPONENTS = ["sly", "honest", "patched", "declared", { name: "keyed", register: "./register.js" }, "odd"];

describe("packages that static reading can't tell", () => {
  let project: Project;
  let before;
  const elementsOf = (name: string) => project.json(FILE).components[name].elements;

  beforeAll(async () => {
    project = appWith(COMPONENTS, PACKAGES);
    before = await project.run(["generate", "--strict"]);
    expect(await project.run(["observe", "--strict"])).toMatchObject({ status: 0, stderr: "" });
    expect(await project.run(["generate", "--strict"])).toMatchObject({ status: 0, stderr: "" });
  });

  test("generate points to observe beforehand", () => {
    expect(before).toMatchObject({ status: 2, stderr: expect.stringContaining("wrapsmith observe sly") });
  });

  test("the file has what the element showed, without defaults from the clock or from chance", () => {
    expect(project.json(FILE)).toMatchObject({ formatVersion: 1, components: { sly: { version: "1.0.0" } } });
    expect(elementsOf("sly")["sly-dial"]).toEqual({
      import: { format: "module", path: "sly/index.js" },
      properties: {
        angle: { type: "number", default: 0, attribute: "angle", changeEvents: ["turn"] },
        key: { type: "number" },
        label: { type: "string", default: "Dial" },
        marks: { type: { array: "number" }, default: [1, 2] },
        on: { type: "boolean", default: false, changeEvents: ["flip"] },
        radians: { type: "number", writable: false },
        since: { type: "number" },
      },
      methods: { settle: { parameters: [], async: true }, turnBy: { parameters: ["degrees", "fast"] } },
      events: { flip: { detail: { fields: { on: "boolean" } } }, turn: { detail: { fields: { angle: "number" } } } },
      attributes: ["tone"],
      slots: ["", "icon"],
      cssParts: ["knob"],
    });
    expect(project.read(FILE)).toContain(`\n            "label": { "type": "string", "default": "Dial" },\n`);
  });

  test("it holds only what static reading lacks or got wrong", () => {
    expect(elementsOf("honest")).toEqual({});
    expect(elementsOf("patched")).toEqual({
      "patched-box": { methods: { added: { parameters: ["a"] } }, absent: ["gone"] },
    });
  });

  test("the wrappers have typed properties, methods and events, and declared types win", async () => {
    project.write({
      "usage.ts": `import { DeclaredGauge, KeyedLogin, OddNames, PatchedBox, SlyDial } from "./out/index.js";
        ${IS}
        const dial = SlyDial.create({ angle: 90 });
        is<[SlyDial["angle"], SlyDial["label"], SlyDial["marks"]], [number, string, number[]]>(true);
        dial.turnBy(10);
        void dial.settle().then;
        dial.addEventListener("turn", ({ detail }) => is<typeof detail.angle, number>(true));
        // @ts-expect-error It has no setter.
        dial.radians = 1;
        is<Extract<keyof SlyDial | keyof PatchedBox | keyof DeclaredGauge, "_secret" | "gone" | "cache">, never>(true);
        PatchedBox.create().added(1);
        is<DeclaredGauge["mode"], "a" | "b">(true);
        is<ReturnType<DeclaredGauge["reset"]>, boolean>(true);
        is<KeyedLogin["user"], string>(true);
        is<OddNames[${JSON.stringify(BREAKOUT)}], string>(true);`,
    });
    expect(await project.typeErrors("usage.ts")).toBe("");
  });

  test("the wrappers load and match the live elements", async () => {
    const { status, stdout } = await project.run(["verify"]);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^6 elements: no mismatches/)]);
  });

  test("inspect --sources tells observed facts from read ones", async () => {
    const { stdout } = await project.run(["inspect", "--sources", "--tag", "patched-box"]);
    expect(stdout).toMatch(/size: number = 1\n +at node_modules\/patched\/index.js:1\n/);
    expect(stdout).toMatch(/added\(.*\n +observed at comps.observed.json:\d+\n/);
  });

  test("the library's observe writes the same bytes in another folder, and keeps the entries that it wasn't asked for", async () => {
    const { components } = project.json(FILE);
    const other = appWith(COMPONENTS, {
      ...PACKAGES,
      [FILE]: { formatVersion: 1, components: { ...components, sly: undefined } },
      "run.js": `import { observe } from "wrapsmith"; console.log(JSON.stringify(await observe({ components: ["sly"] })));`,
    });
    const { stdout } = await other.exec(process.execPath, ["run.js"], { env: { TZ: "Asia/Tokyo" } });
    expect(JSON.parse(stdout)).toMatchObject({ changed: true, components: [{ name: "sly", added: ["sly-dial"] }] });
    expect(other.read(FILE)).toBe(project.read(FILE));
  });
});

test("a run that fails leaves the old file whole", async () => {
  const old = `{ "formatVersion": 1, "components": { "broken": { "version": "0.9.0", "elements": {} } } }`;
  const project = appWith(["broken"], { ...installed("broken", `throw new Error("No.");`), [FILE]: old });
  const refusal = (text: RegExp) => ({ status: 2, stderr: expect.stringMatching(text) });
  expect(await project.run(["observe"])).toMatchObject(refusal(/Error: No\.[^]*nothing was written/));
  expect(await project.run(["observe", "brokn"])).toMatchObject(refusal(/Did you mean "broken"/));
  expect(await project.run(["observe"], { env: { CHROME_PATH: "/bin/false" } })).toMatchObject(
    refusal(/did not start/),
  );
  expect(project.read(FILE)).toBe(old);
});
