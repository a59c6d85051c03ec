import { expect, test } from "@jest/globals";
import fs from "node:fs";
import { COMPONENT_KEYS } from "../../src/manifest/components.ts";
import { MEMBER_KEYS, OVERRIDE_KEYS } from "../../src/manifest/overrides.ts";
import { MANIFEST_KEYS } from "../../src/manifest/read-manifest.ts";
import { read } from "./read.ts";

const page = (name: string): string => fs.readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), "utf8");

test.each(["manifest", "guides/polymerize"])("every example in docs/%s.md is a good manifest", async (name) => {
  const examples = page(name).match(/(?<=```yaml\n)[^]*?(?=```)/g) ?? [];
  expect(examples).not.toEqual([]);
  for (const example of examples) expect((await read(example)).warnings).toEqual([]);
});

test("the reference has every key", () => {
  const keys = [...MANIFEST_KEYS, ...COMPONENT_KEYS, ...OVERRIDE_KEYS, ...MEMBER_KEYS.properties];
  expect(keys.filter((key) => !page("manifest").includes(`\`${key}\``))).toEqual([]);
});
