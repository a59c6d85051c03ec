import { expect, test } from "@jest/globals";
import { plainElement, read } from "./read.ts";

// `maps` is a global that only a package which is not installed declares.
test.each([
  ["Lowercase<maps.Mode>", "unknown"],
  ['Pick<maps.Place, "id">', "unknown"],
  ["Record<maps.Mode, string>", "unknown"],
  ["{ [Key in maps.Mode]: string }", "unknown"],
  ["keyof maps.Place", "unknown"],
  ["`by-${maps.Mode}`", "string"],
  ["Record<string, maps.Place>", "Record<string, unknown>"],
  ["Promise<maps.Place>", "Promise<unknown>"],
  ['Lowercase<"A">', 'Lowercase<"A">'],
])("a type that is made from a missing one compiles: %s", (given, want) => {
  const { properties } = read({
    "index.js": plainElement("get mode() { return this._mode }"),
    "index.d.ts": `export class XY extends HTMLElement { get mode(): ${given} }`,
  }).element;
  expect(properties.mode.type).toBe(want);
});
