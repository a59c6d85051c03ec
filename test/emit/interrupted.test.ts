import { expect, test } from "@jest/globals";
import { buildSync } from "esbuild";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { withHeader } from "../../generators/shared/header.ts";
import type { OutputFile } from "../../src/emit/output-file.ts";
import { writeOutput } from "../../src/emit/write.ts";
import { readTree, scratchFolder } from "../support/output.ts";

function version(name: string, size = 10): OutputFile[] {
  const paths = ["index.ts", `${name}/data.json`, `${name}.ts`];
  return paths.map((file) => ({ path: file, text: withHeader(file, [], `"${name.repeat(size)}"\n`) }));
}

const VERSIONS = { old: version("old"), next: version("next"), other: version("other"), large: version("large", 5000) };
const tools = scratchFolder(
  Object.fromEntries(Object.entries(VERSIONS).map(([name, files]) => [`${name}.json`, JSON.stringify(files)])),
);
const script = path.join(tools, "run.mjs");
const entry = fileURLToPath(new URL("interrupted-run.ts", import.meta.url));
buildSync({ entryPoints: [entry], outfile: script, bundle: true, platform: "node", format: "esm" });

function argsFor(name: keyof typeof VERSIONS, outDir: string, ...interruption: (string | number)[]): string[] {
  return [script, path.join(tools, `${name}.json`), outDir, ...interruption.map(String)];
}

async function folderWith(name: keyof typeof VERSIONS): Promise<string> {
  const outDir = scratchFolder();
  await writeOutput(VERSIONS[name], { outDir });
  return outDir;
}

async function expectToHold(outDir: string, name: keyof typeof VERSIONS): Promise<void> {
  expect(readTree(outDir)).toEqual(readTree(await folderWith(name)));
  expect(fs.readdirSync(outDir).filter((entry) => entry.startsWith(".wrapsmith-run"))).toEqual([]);
}

test.each(["kill", "fail"])(
  "%s at every step: no file is partial, and the next run repairs the folder",
  async (how) => {
    const whole = [...VERSIONS.old, ...VERSIONS.next];
    let step = 1;
    for (; ; step++) {
      const outDir = await folderWith("old");
      const run = spawnSync(process.execPath, argsFor("next", outDir, how, step), { encoding: "utf8" });
      if (run.status === 0) break;
      if (how === "kill") expect(run.signal).toBe("SIGKILL");
      else expect(run.stderr).toMatch(/^WrapsmithError: There is no room for the output \(ENOSPC\)/);
      for (const [file, text] of Object.entries(readTree(outDir))) {
        if (!file.startsWith(".wrapsmith")) expect(whole).toContainEqual({ path: file, text });
      }
      // A third version, so that files of both the others must be found and removed.
      await writeOutput(VERSIONS.other, { outDir });
      await expectToHold(outDir, "other");
    }
    expect(step).toBeGreaterThan(15);
  },
);

test("a write that the system cuts short changes nothing", async () => {
  const outDir = await folderWith("old");
  const limited = ["-c", 'ulimit -f 8 && exec "$@"', "sh", process.execPath, ...argsFor("large", outDir)];
  const run = spawnSync("sh", limited, { encoding: "utf8" });
  expect(run.stderr).toContain("There is no room for the output (EFBIG). Nothing was changed.");
  await expectToHold(outDir, "old");
});

test("a run waits for one that is halfway through", async () => {
  const outDir = await folderWith("old");
  const first = spawn(process.execPath, argsFor("next", outDir, "pause", 14));
  const ended = once(first, "exit");
  await once(first.stdout, "data");
  await writeOutput(VERSIONS.other, { outDir });
  expect(await ended).toEqual([0, null]);
  await expectToHold(outDir, "other");
});

test("runs that start at once leave the whole output of one of them", async () => {
  const outDir = path.join(scratchFolder(), "out");
  const names = ["next", "other", "large", "next", "other", "large"] as const;
  const exits = await Promise.all(names.map((name) => once(spawn(process.execPath, argsFor(name, outDir)), "exit")));
  expect(exits.map(([status]) => status)).toEqual(names.map(() => 0));
  const winner = names.find((name) => fs.existsSync(path.join(outDir, `${name}.ts`)));
  await expectToHold(outDir, winner!);
});

test("what a run on another machine abandoned long ago is removed", async () => {
  const outDir = await folderWith("old");
  const abandoned = path.join(outDir, ".wrapsmith-run-00000000-1-00000000");
  fs.mkdirSync(abandoned);
  fs.utimesSync(abandoned, new Date(0), new Date(0));
  await writeOutput(VERSIONS.old, { outDir });
  await expectToHold(outDir, "old");
});
