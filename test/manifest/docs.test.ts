import { expect, test } from "@jest/globals";
import { COMPONENT_KEYS } from "../../src/manifest/components.ts";
import { MEMBER_KEYS, OVERRIDE_KEYS } from "../../src/manifest/overrides.ts";
import { MANIFEST_KEYS } from "../../src/manifest/read-manifest.ts";
import { read } from "./read.ts";
import { manualPage } from "../support/manual.ts";

test.each(["manifest", "guides/polymerize"])("every example in docs/%s.md is a good manifest", async (name) => {
  const examples = manualPage(name).match(/(?<=```yaml\n)[^]*?(?=```)/g) ?? [];
  expect(examples).not.toEqual([]);
  for (const example of examples) expect((await read(example)).warnings).toEqual([]);
});

test("the reference has every key", () => {
  const keys = [...MANIFEST_KEYS, ...COMPONENT_KEYS, ...OVERRIDE_KEYS, ...MEMBER_KEYS.properties];
  expect(keys.filter((key) => !manualPage("manifest").includes(`\`${key}\``))).toEqual([]);
});
