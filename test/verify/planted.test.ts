import { beforeAll, describe, expect, test } from "@jest/globals";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { parse } from "yaml";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import type { VerifyReport } from "../../src/operations/verify.ts";
import { type FileTree, Project } from "../support/project.ts";

const define = (tag: string, body = "") => `customElements.define("${tag}", class extends HTMLElement { ${body} });`;
const accessors = (name: string, after = "") =>
  `#${name} = ""; get ${name}() { return this.#${name}; } set ${name}(value) { this.#${name} = value; ${after} }`;
const fire = (type: string) => `this.dispatchEvent(new Event("${type}"));`;
const field = (type: string) => `get value() { return this.shadowRoot?.firstChild.value ?? ""; }
  connectedCallback() {
    this.attachShadow({ mode: "open" }).innerHTML = "<input>";
    this.shadowRoot.addEventListener("input", (event) => { event.stopPropagation(); ${fire(type)} });
  }`;

const toggle = (after = "") => `checked = false;
  connectedCallback() {
    this.textContent = "Toggle";
    this.onclick = () => { this.checked = !this.checked; ${after} };
  }`;

/** The tag; its code when the wrapper was generated; its code now; and what `verify` must say. */
const PLANTED: [string, string, string | { module: string }, string][] = [
  ["x-undefined", "", { module: define("x-renamed") }, "tag x-undefined can't be created through its wrapper"],
  [
    "x-throwing",
    "",
    `constructor() { super(); throw new Error("No."); }`,
    "tag x-throwing can't be created through its wrapper",
  ],
  ["x-unbundled", "", { module: `import "./gone.js";` }, "tag x-unbundled has a wrapper that can't be bundled"],
  ["x-property", "size = 1;", "", "property size is not on the element"],
  ["x-method", "open() {}", "open = true;", "method open is not on the element"],
  [
    "x-attribute",
    "",
    `static observedAttributes = ["max-rows"]; attributeChangedCallback() {}`,
    "attribute max-rows is observed, but the wrapper doesn't know it",
  ],
  [
    "x-locked",
    accessors("mode"),
    `get mode() { return ""; }`,
    "read-only mode can't be set, but the wrapper has a setter",
  ],
  [
    "x-unlocked",
    `get mode() { return ""; }`,
    accessors("mode"),
    "read-only mode can be set, but the wrapper has no setter",
  ],
  [
    "x-silent",
    accessors("mode", fire("mode-changed")),
    accessors("mode"),
    "change-event mode changed, but none of its change events fired",
  ],
  ["x-toggle", toggle(fire("change")), toggle(), "change-event checked changed, but none of its change events fired"],
  ["x-field", field("x-change"), field("x-input"), "change-event value changed, but none of its change events fired"],
];

const manifest = (overrides: object = {}) => {
  const events = { "x-silent": { mode: { event: "mode-changed" } }, "x-field": { value: { event: "x-change" } } };
  return {
    components: [
      { name: "widgets", ref: "file:./widgets", includes: ["*.js"], overrides: { ...events, ...overrides } },
    ],
  };
};
const modules = (codeOf: (row: (typeof PLANTED)[number]) => string | { module: string }): FileTree => {
  const entries = PLANTED.map((row) => [row[0], codeOf(row)] as const);
  return Object.fromEntries(
    entries.map(([tag, code]) => [`widgets/${tag}.js`, typeof code === "string" ? define(tag, code) : code.module]),
  );
};
const [AS_GENERATED, CHANGED] = [modules((row) => row[1]), modules((row) => row[2])];

async function generated(files: FileTree) {
  const project = new Project(files);
  expect(await project.run(["generate"])).toMatchObject({ status: 0 });
  return project;
}

describe("planted mismatches", () => {
  let project: Project;
  beforeAll(async () => {
    project = await generated({ "comps.yaml": manifest(), ...AS_GENERATED });
  });

  test("the elements pass as they were generated, with no claim left undecided", async () => {
    const { status, stdout } = await project.run(["verify"]);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/^11 elements: no mismatches \(\d+ checks passed\)\.\n$/),
    ]);
  });

  test("each is caught, and the printed overrides fix them all", async () => {
    const { mismatches }: VerifyReport = JSON.parse((await project.write(CHANGED).run(["verify", "--json"])).stdout);
    const found = mismatches.map(({ tag, kind, name, problem }) => [tag, `${kind} ${name} ${problem}`]);
    expect(found).toEqual(PLANTED.map(([tag, , , want]) => [tag, want]).sort());

    const { status, stdout } = await project.run(["verify"]);
    expect(status).toBe(1);
    expect(stdout).toContain("  wrapsmith observe widgets\n");
    expect(stdout).toContain(`      x-field:\n        value: { event: [x-input] }\n`);
    expect(stdout).toContain(`      x-toggle:\n        checked: { event: [click] }\n`);
    const [{ name, overrides }] = parse(stdout.slice(stdout.indexOf("  - name:")));
    expect(name).toBe("widgets");

    // The reader gets the old code again, so that only the overrides can make the difference.
    project.write({ "comps.yaml": manifest(overrides), ...AS_GENERATED });
    expect(await project.run(["generate", "--strict"])).toMatchObject({ status: 0 });
    expect(await project.write(CHANGED).run(["verify"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^8 elements: no mismatches/),
    });
  });
});

test("an element that hangs or leaves its page costs only itself, and what an override omits is no mismatch", async () => {
  const project = await generated({
    "comps.yaml": {
      components: [
        {
          ref: "file:./widgets",
          includes: ["*.js"],
          lazy: true,
          overrides: { "x-sound": { $attributes: { old: { omit: true } } } },
        },
      ],
    },
    "widgets/x-hang.js": define("x-hang", "connectedCallback() { for (;;); }"),
    "widgets/x-leave.js": `${define("x-leave")} location.href = "/?elsewhere"; await new Promise(() => {});`,
    "widgets/x-sound.js": define("x-sound", `static observedAttributes = ["old"]; attributeChangedCallback() {}`),
  });
  const { elements, mismatches, toObserve }: VerifyReport = JSON.parse(
    (await project.run(["verify", "--json", "--timeout", "5"])).stdout,
  );
  expect([elements, mismatches.map(({ tag, problem }) => `${tag} ${problem}`)]).toEqual([
    3,
    ["x-hang hung, crashed or left its page", "x-leave hung, crashed or left its page"],
  ]);
  expect(toObserve).toBeUndefined();
});

test("a -changed event that tells only of the user's changes is no mismatch", async () => {
  const project = await generated({
    "comps.yaml": { components: [{ name: "w", ref: "file:./w" }] },
    "w/x-a.js": define("x-a", toggle(fire("checked-changed"))),
  });
  expect(project.read("out/x-a.ts")).toContain("checked-changed");
  const { mismatches, undecided }: VerifyReport = JSON.parse((await project.run(["verify", "--json"])).stdout);
  expect([mismatches, undecided]).toEqual([[], []]);
});

test("an element reaches no server but the page's own", async () => {
  let connections = 0;
  const server = http.createServer((_, response) =>
    response.writeHead(200, { "access-control-allow-origin": "*" }).end(),
  );
  await new Promise<void>((resolve) => server.on("connection", () => connections++).listen(0, "127.0.0.1", resolve));
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  // The tag is defined only once every attempt has failed.
  const code = `const failing = (target) => new Promise((resolve) => (target.onerror = resolve));
    await Promise.all([
      new Promise((resolve) => fetch("http://${host}/").catch(resolve)),
      failing(new WebSocket("ws://${host}/")),
      failing(Object.assign(new Image(), { src: "https://${host}/a.png" })),
    ]);
    ${define("x-caller")}`;
  try {
    const project = await generated({
      "comps.yaml": { components: [{ ref: "file:./x-caller.js" }] },
      "x-caller.js": code,
    });
    expect(await project.run(["verify", "--timeout", "10"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^1 element: no/),
    });
    expect(connections).toBe(0);
  } finally {
    server.close();
  }
});

test("the help says that it runs third-party code", async () => {
  expect((await new Project().run(["verify", "--help"])).stdout).toMatch(/This command runs third-party code/);
});

test("what it needs and lacks is named, with a remedy", async () => {
  const project = new Project({ "comps.yaml": { components: [{ ref: "file:./x-y.js" }] }, "x-y.js": define("x-y") });
  const refusal = (text: RegExp) => ({ status: 2, stdout: "", stderr: expect.stringMatching(text) });
  expect(await project.run(["verify"])).toEqual(refusal(/no wrappers to verify.*\n.*wrapsmith generate/));
  await project.run(["generate"]);
  expect(await project.run(["verify", "x-z"])).toEqual(refusal(/no wrapper for "x-z"/));
  expect(await project.run(["verify"], { env: { CHROME_PATH: "/bin/false" } })).toEqual(
    refusal(/did not start[^]*CHROME_PATH/),
  );

  // wrapsmith as a user has it, without the optional peers.
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(OWN_ROOT, "package.json"), "utf8"));
  for (const name of ["dist", "package.json"]) {
    fs.cpSync(path.join(OWN_ROOT, name), project.path("node_modules/wrapsmith", name), { recursive: true });
  }
  const bare = await project
    .link(Object.keys(dependencies))
    .exec(process.execPath, ["node_modules/wrapsmith/dist/cli.js", "verify"]);
  expect(bare).toEqual(refusal(/Run: npm install -D esbuild playwright-core/));
});
