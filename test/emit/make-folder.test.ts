import { afterEach, expect, jest, test } from "@jest/globals";
import fs from "node:fs";
import { makeFolder } from "../../src/files/make-folder.ts";
import { Project } from "../support/project.ts";

afterEach(() => void jest.restoreAllMocks());

test("the folders above are made too, and once", () => {
  const folder = new Project().path("a/b/c");
  expect([makeFolder(folder), makeFolder(folder), fs.statSync(folder).isDirectory()]).toEqual([true, false, true]);
});

test("a file system that refuses with ENOENT is not asked again", () => {
  const folder = new Project().path("a/b");
  const mkdir = jest.spyOn(fs, "mkdirSync").mockImplementation(() => {
    throw Object.assign(new Error("refused"), { code: "ENOENT" });
  });
  expect(() => makeFolder(folder)).toThrow("refused");
  expect(mkdir.mock.calls).toEqual([[expect.stringMatching(/a$/)]]);
});
