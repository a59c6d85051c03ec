import { expect, test } from "@jest/globals";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { appWith, hidden, installed, plain } from "../observe/packages.ts";

const FILE = "comps.observed.json";

test("an element that throws, hangs or floods the page costs only its own entry", async () => {
  const project = appWith(
    [{ name: "mixed", includes: ["*.js"] }],
    installed("mixed", {
      "a-throws.js": hidden("x-throws", `constructor() { super(); throw new Error("No."); }`),
      "b-hangs.js": hidden("x-hangs", "connectedCallback() { for (;;); }"),
      "c-never-loads.js": "for (; atob('eA==') === 'x'; );",
      "d-memory.js": hidden(
        "x-memory",
        "connectedCallback() { for (const all = []; ; ) all.push(Array(1e6).fill(0.5)); }",
      ),
      "e-members.js": hidden(
        "x-members",
        "constructor() { super(); for (let i = 0; i < 1e5; i++) this['p' + i] = i; }",
      ),
      "f-noisy.js": hidden(
        "x-noisy",
        `size = 1; connectedCallback() { for (let i = 0; i < 1e4; i++) { console.log(i); this.dispatchEvent(new Event("e" + i)); } }`,
      ),
      "g-sound.js": hidden("x-sound", "size = 1;"),
    }),
  );
  const { status, stdout, stderr } = await project.run(["observe", "--json", "--timeout", "15"]);
  expect([status, JSON.parse(stdout).components]).toMatchObject([
    0,
    [
      {
        observed: ["x-noisy", "x-sound"],
        failed: [
          { tag: "x-hangs", reason: "No answer in 15 s." },
          { tag: "x-members", reason: expect.stringContaining("more than 3000 members") },
          { tag: "x-memory" },
          { tag: "x-throws", reason: "Its constructor throws: Error: No." },
        ],
        failedFiles: ["./c-never-loads.js"],
      },
    ],
  ]);
  expect(stderr).toContain("<x-hangs> could not be observed");
  expect(project.read(FILE).length).toBeLessThan(2000);

  expect((await project.run(["generate"])).stderr).toContain("<x-throws> could not be observed, so it has no wrapper");
  expect(["x-sound", "x-throws"].map((tag) => project.has(`out/${tag}.ts`))).toEqual([true, false]);
}, 200_000);

test("an interrupted run leaves the old file whole, and no other", async () => {
  const old = `{ "formatVersion": 1, "components": {} }`;
  const project = appWith(["first", "second"], {
    ...installed("first", hidden("x-first")),
    ...installed("second", plain("x-second", "connectedCallback() { for (;;); }")),
    [FILE]: old,
    "run.js": `import { observe } from "wrapsmith";
      await observe({ onProgress: ({ text }) => text.includes("<x-second>") && console.log(text) });`,
  });
  const names = fs.readdirSync(project.folder);
  const child = spawn(process.execPath, ["run.js"], { cwd: project.folder });
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await once(child, "close")).not.toEqual([0, null]);
  expect([project.read(FILE), fs.readdirSync(project.folder)]).toEqual([old, names]);
});

test("an element reaches no server but the page's own", async () => {
  let connections = 0;
  const server = http.createServer((_, response) => response.end()).on("connection", () => connections++);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const project = appWith(
    ["caller"],
    installed("caller", `await fetch("${url}").catch(() => {}); ${hidden("x-caller")}`),
  );
  const { stdout } = await project.run(["observe"]).finally(() => server.close());
  expect([stdout, connections]).toEqual([expect.stringContaining("1 element observed"), 0]);
});
