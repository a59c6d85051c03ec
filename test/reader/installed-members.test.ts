import { describe, expect, test } from "@jest/globals";
import { plainElement, read } from "./read.ts";

describe("an element that stands in for a native one", () => {
  const forward = `function forward(name, isMethod) {
    if (name in XY.prototype) return;
    if (isMethod) XY.prototype[name] = function (...args) { return this.inner[name](...args) };
    else Object.defineProperty(XY.prototype, name, { get() { return this.inner[name] }, set(v) { this.inner[name] = v } });
  }`;

  test.each([
    [
      "the prototypes of an instance",
      `const video = document.createElement("video");
      for (let p = Object.getPrototypeOf(video); p !== HTMLElement.prototype; p = Object.getPrototypeOf(p))
        for (const name of Object.getOwnPropertyNames(p)) forward(name, typeof video[name] === "function");`,
    ],
    [
      "the descriptors of a prototype",
      `for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(HTMLMediaElement.prototype)))
        forward(name, typeof value === "function");`,
    ],
    [
      "for…in",
      'const audio = document.createElement("audio"); for (const name in audio) forward(name, typeof audio[name] == "function");',
    ],
  ])("has the members that it copies from %s", (_, code) => {
    const { properties, methods } = read(`${plainElement("")}\n${forward}\n${code}`).element;
    expect(Object.keys(properties)).toEqual(expect.arrayContaining(["volume", "srcObject", "crossOrigin"]));
    expect(Object.keys(properties)).toEqual(expect.arrayContaining(["controlsList", "webkitAudioDecodedByteCount"]));
    expect(Object.keys(methods)).toEqual(expect.arrayContaining(["play", "pause"]));
    expect([properties.title, methods.volume, methods.srcObject].filter(Boolean)).toEqual([]);
  });
});

describe("accessors that the typings leave out", () => {
  const { properties } = read({
    "index.js": `${plainElement("get state() { return 1 } set state(value) {} get scratch() { return 1 }")}
      for (const name of ["keyboard", "slidesPerView", "slidesperview"])
        Object.defineProperty(XY.prototype, name, { get() { return this.options[name] }, set(value) {} });`,
    "index.d.ts": "export declare class XY extends HTMLElement {}",
  }).element;

  test.each([
    ["one that a loop installs is public", "keyboard", "public"],
    ["its lower-case copy is private", "slidesperview", "private"],
    ["one in the class's body is private", "state", "private"],
    ["a private getter is not listed", "scratch", undefined],
  ])("%s", (_, name, privacy) => {
    expect(properties[name]?.privacy).toBe(privacy);
  });
});

test.each([
  ["a name in the user's locale", '["maxRows".toLocaleLowerCase()]', ["maxrows"], 0],
  ["an unknown list", 'document.body.dataset.names.split(",")', [], 1],
  ["a list with an unknown part", '["size", ...navigator.languages]', ["size"], 1],
  ["nothing", "undefined", [], 0],
])("observedAttributes from %s", (_, code, attributes, count) => {
  const { element, warnings } = read(plainElement(`static get observedAttributes() { return ${code} }`));
  expect(element.attributes).toEqual(attributes);
  expect(warnings).toEqual(Array(count).fill(expect.stringMatching(/^index.js:3 The `observedAttributes` of <x-y>/)));
});

test("an accessor that the constructor installs is public, though the typings forget it", () => {
  const reflect = `const reflect = (target, name) => Object.defineProperty(target, name, {
    get() { return this.getAttribute(name) ?? "" }, set(value) { this.setAttribute(name, value) } });`;
  const { types } = read({
    "index.js": plainElement(`constructor() { super(); reflect(this, "light"); reflect(this, "system"); }`, reflect),
    "index.d.ts": "export class XY extends HTMLElement { light: string }",
  }).element;
  expect(Object.keys(types)).toEqual(["light", "system"]);
});
