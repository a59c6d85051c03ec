import { expect, test } from "@jest/globals";
import fs from "node:fs";
import path from "node:path";
import { withHeader } from "../../generators/shared/header.ts";
import { compareWithDisk } from "../../src/emit/compare.ts";
import type { OutputFile } from "../../src/emit/output-file.ts";
import { writeOutput } from "../../src/emit/write.ts";
import { addFiles, readTree, scratchFolder } from "../support/output.ts";

function generated(...paths: string[]): OutputFile[] {
  return paths.map((file) => ({ path: file, text: withHeader(file, [], `"${file}"\n`) }));
}

async function folderWith(...paths: string[]): Promise<{ root: string; outDir: string }> {
  const root = scratchFolder({ "outside/kept.ts": generated("kept.ts")[0]!.text });
  const outDir = path.join(root, "out");
  await writeOutput(generated(...paths), { outDir });
  return { root, outDir };
}

test("a check names each stale, missing and left-over file and writes nothing; a run then repairs just those", async () => {
  const { outDir } = await folderWith("same.ts", "edited.ts", "old/gone.ts", "old/gone.json");
  fs.appendFileSync(path.join(outDir, "edited.ts"), "// more\n");
  const files = generated("same.ts", "edited.ts", "new.ts");
  const [before, { ino, mtimeMs }] = [readTree(outDir), fs.statSync(path.join(outDir, "same.ts"))];
  const gone = ["old/gone.json", "old/gone.ts"];

  expect(compareWithDisk(files, { outDir })).toEqual({
    missing: ["new.ts"],
    stale: ["edited.ts", ".wrapsmith-files"],
    leftOver: gone,
    unchanged: ["same.ts"],
  });
  expect(readTree(outDir)).toEqual(before);

  expect(await writeOutput(files, { outDir })).toEqual({
    created: ["new.ts"],
    updated: ["edited.ts"],
    removed: gone,
    unchanged: ["same.ts"],
  });
  expect(fs.readdirSync(outDir).sort()).toEqual([".wrapsmith-files", "edited.ts", "new.ts", "same.ts"]);
  expect(fs.statSync(path.join(outDir, "same.ts"))).toMatchObject({ ino, mtimeMs });
  expect(compareWithDisk(files, { outDir })).toMatchObject({ missing: [], stale: [], leftOver: [] });
});

test("a checkout with CRLF is up to date", async () => {
  const { outDir } = await folderWith("a.ts");
  for (const [file, text] of Object.entries(readTree(outDir)))
    addFiles(outDir, { [file]: text.replaceAll("\n", "\r\n") });
  expect(compareWithDisk(generated("a.ts"), { outDir })).toMatchObject({ missing: [], stale: [], leftOver: [] });
});

test("the user's files stay: their own, a copy of a generated one, and one that took a generated one's place", async () => {
  const { outDir } = await folderWith("a.ts", "b.ts", "sub/c.ts");
  const own = { "b.ts": "mine", "copy.ts": readTree(outDir)["a.ts"]!, "sub/notes.md": "mine", "tsconfig.json": "{}" };
  addFiles(outDir, own);
  await writeOutput([{ ...generated("tsconfig.json")[0]!, optional: true }], { outDir });
  const { ".wrapsmith-files": _, ...rest } = readTree(outDir);
  expect(rest).toEqual(own);
});

test.each<[string, string, (outDir: string) => void, RegExp]>([
  ["the user's file", "b.ts", (out) => addFiles(out, { "b.ts": "mine" }), /didn't write this file/],
  ["the user's JSON", "b.json", (out) => addFiles(out, { "b.json": "{}" }), /didn't write this file/],
  ["a file without its header", "a.ts", (out) => addFiles(out, { "a.ts": "mine" }), /lost wrapsmith's header/],
  ["a folder", "b.ts", (out) => fs.mkdirSync(`${out}/b.ts`), /this folder/],
  ["a link to a file", "b.ts", (out) => fs.symlinkSync("../outside/kept.ts", `${out}/b.ts`), /this link/],
  ["a link to nothing", "b.ts", (out) => fs.symlinkSync("../outside/new.ts", `${out}/b.ts`), /this link/],
  ["a link to a folder", "sub/kept.ts", (out) => fs.symlinkSync("../outside", `${out}/sub`), /this link/],
])("%s in the way stops the run before it changes anything", async (_, file, obstruct, message) => {
  const { root, outDir } = await folderWith("a.ts", "old.ts");
  obstruct(outDir);
  const before = readTree(root);
  await expect(writeOutput(generated("first.ts", file), { outDir })).rejects.toThrow(message);
  expect(compareWithDisk(generated(file), { outDir }).stale).toContain(file);
  expect(readTree(root)).toEqual(before);
});

test("an edited record removes nothing outside the folder, by name or through a link", async () => {
  const { root, outDir } = await folderWith("a.ts");
  fs.symlinkSync("../outside", path.join(outDir, "sub"));
  fs.appendFileSync(
    path.join(outDir, ".wrapsmith-files"),
    `./../outside/kept.ts\n./sub/kept.ts\n./${root}/outside/kept.ts\n`,
  );
  expect((await writeOutput(generated("a.ts"), { outDir })).removed).toEqual([]);
  expect(fs.readdirSync(path.join(root, "outside"))).toEqual(["kept.ts"]);
});

test.each([
  "../a.ts",
  "sub/../../a.ts",
  "/a.ts",
  "..\\a.ts",
  "c:a.ts",
  "a\n.ts",
  ".git/config",
  ".wrapsmith-files",
  `${"a".repeat(300)}.ts`,
])("the path %j is refused", async (file) => {
  const root = scratchFolder();
  await expect(writeOutput(generated(file), { outDir: `${root}/out` })).rejects.toThrow(/can't be the name/);
  expect(fs.readdirSync(root)).toEqual([]);
});

test("two paths that differ only in case are refused", async () => {
  await expect(writeOutput(generated("x-é.ts", "x-É.ts"), { outDir: scratchFolder() })).rejects.toThrow(
    /would both be/,
  );
});

test.each([
  ["is a component's folder", "vendor/widgets", /holds this, which is an input/],
  ["holds a component", "vendor", /holds this, which is an input/],
  ["holds the manifest", ".", /holds this, which is an input/],
  ["is a link to a folder that holds a component", "link", /holds this, which is an input/],
  ["is a file", "vendor/widgets/a.js", /This is a file/],
  ["lies below a file", "comps.yaml/out", /This is a file/],
])("an output folder that %s is refused", async (_, folder, message) => {
  const root = scratchFolder({ "comps.yaml": "", "vendor/widgets/a.js": "" });
  fs.symlinkSync("vendor", path.join(root, "link"));
  const options = { outDir: path.join(root, folder), sources: [`${root}/comps.yaml`, `${root}/vendor/widgets`] };
  await expect(writeOutput(generated("a.ts"), options)).rejects.toThrow(message);
  expect(() => compareWithDisk(generated("a.ts"), options)).toThrow(message);
  expect(readTree(root)).toMatchObject({ "comps.yaml": "", "vendor/widgets/a.js": "" });
  expect(Object.keys(readTree(root)).filter((file) => file.endsWith("a.ts"))).toEqual([]);
});
