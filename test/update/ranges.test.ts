import { expect, test } from "@jest/globals";
import { editedBytes } from "../../src/package-managers/edit-text.ts";
import { isVersionRange, rangeReaching } from "../../src/package-managers/ranges.ts";
import { Project } from "../support/project.ts";

test.each([
  ["^1.2.0", "^2.5.0"],
  ["~2.4", "~2.5.0"],
  ["1.0.0", "2.5.0"],
  ["v1.0.0", "v2.5.0"],
  ["^v1.0.0", "^v2.5.0"],
  ["1.x", "^2.5.0"],
  [">=1 <2", "^2.5.0"],
  ["^0.1.0 || ^1.0.0", "^2.5.0"],
  ["^2.0.0", undefined],
  ["*", undefined],
  ["^3.0.0-beta.1", undefined],
])("to reach 2.5.0, %s becomes %s", (range, want) => {
  expect(rangeReaching("2.5.0", range)).toBe(want);
});

test.each(["next", "master", "1234567", "4f2a9c1", "workspace:^", "file:../a"])(
  "%s is a choice, not a range",
  (text) => {
    expect(isVersionRange(text)).toBe(false);
  },
);

test.each<[string, (text: string) => Buffer]>([
  ["UTF-8 with a mark and CRLF", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["big-endian UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
])("an edit changes only its own bytes in %s", (_, save) => {
  const text = (range: string) =>
    `# café npm:a@1\ncomponents: [{ ref: npm:a@1 }, { name: é, ref: "npm:a@${range}" }] # npm:a@1\n`;
  const file = new Project({ "comps.yaml": save(text("1")) }).path("comps.yaml");
  const edit = { place: { file, line: 2, column: 48 }, from: "npm:a@1", to: "npm:a@^2.0.0" };
  expect(editedBytes(file, [edit, edit])).toEqual(save(text("^2.0.0")));
});

test("a ref that is written with escapes is refused, not guessed at", () => {
  const file = new Project({ "comps.yaml": 'ref: "npm:\\x61@1"\n\nother: npm:a@1' }).path("comps.yaml");
  expect(() => editedBytes(file, [{ place: { file, line: 1 }, from: "npm:a@1", to: "npm:a@2" }])).toThrow(
    'Change it to "npm:a@2"',
  );
});
