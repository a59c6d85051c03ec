import { expect, test } from "@jest/globals";
import { docComment } from "../../generators/shared/text.ts";
import { behavior, element, library, method, property, signature } from "../support/model.ts";
import { rendered } from "../support/output.ts";

/** That many words of four letters. 23 of them fill a line. */
const words = (count: number): string => Array<string>(count).fill("word").join(" ");

test.each([
  ["a short text stays on one line", words(22), undefined],
  ["a text that fits only without the closing sign gets a block", words(23), [words(23)]],
  ["a long paragraph is folded", words(50), [words(23), words(23), words(4)]],
  ["the vendor's own lines stay", `${words(3)}\n${words(2)}`, [words(3), words(2)]],
  ["no fold makes a tag", `${words(23)} @deprecated`, [words(22), "word @deprecated"]],
  ["no fold makes a list", `${words(23)} - word`, [words(22), "word - word"]],
  ["a union in a code span is prose", `${words(23)} \`a|b\``, [words(23), "`a|b`"]],
  ["a table's row stays whole", `\`--gap\` | ${words(30)}`, [`\`--gap\` | ${words(30)}`]],
  ["indented code stays whole", `Use:\n    ${words(30)}`, ["Use:", `    ${words(30)}`]],
  ["fenced code stays whole", `~~~\n${words(30)}\n~~~\n${words(24)}`, ["~~~", words(30), "~~~", words(23), "word"]],
])("%s", (_, description, lines) => {
  const want = lines ? ["/**", ...lines.map((line) => ` * ${line}`), " */"].join("\n") : `/** ${description} */`;
  expect(docComment({ description })).toBe(want);
});

test.each([
  ["a property of the platform's type is left to the platform", property("dir", "string"), false],
  ["so is a method", method("focus", signature({ "options?": "FocusOptions" })), false],
  ["one with a description is declared", property("dir", "string", { description: "Of the menu." }), true],
  ["so is one of another type", property("dir", '"up" | "down"'), true],
  ["and one that is read-only", property("dir", "string", { writable: false }), true],
  ["and one that the platform can only read", property("prefix", "string | null"), true],
  ["and a method with other parameters", method("focus", signature({ index: "number" })), true],
])("%s", async (_, member, isDeclared) => {
  const members = "signatures" in member ? { methods: [member] } : { properties: [member] };
  const files = await rendered(
    library({
      behaviors: [behavior("Shared", members)],
      elements: [element("x-own", members), element("x-heir", { ...members, behaviors: ["Shared"] })],
    }),
  );
  const mentions = ["x-own.ts", "x-heir.ts", "behaviors/shared.ts"].map((file) => files[file]?.includes(member.name));
  expect(mentions).toEqual([isDeclared, isDeclared, isDeclared]);
});
