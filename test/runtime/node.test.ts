import { expect, test } from "@jest/globals";
import {
  Asset,
  BowerImport,
  descriptorOf,
  NativeElement,
  NpmImport,
  PolymerRegister,
  Register,
} from "../../src/runtime/index.ts";

test("without a DOM, a wrapper can be declared and asked, and its define step waits", () => {
  abstract class XButton extends NativeElement {}
  const define = (): never => {
    throw new Error("There is no registry to define it in.");
  };
  NpmImport({ name: "x", ref: "^1.0.0", import: "x/button.js", define })(XButton);
  PolymerRegister("x-button", { native: true, notify: ["isOpen"], readonly: ["size"] })(XButton);

  expect(XButton.tag).toBe("x-button");
  expect({} instanceof XButton).toBe(false);
  expect(() => XButton.create()).toThrow("load()");
  expect(descriptorOf("x-button")).toBe(descriptorOf(XButton));
  expect(descriptorOf(XButton)).toEqual({
    tag: "x-button",
    native: true,
    changeEvents: { isOpen: ["is-open-changed"] },
    readonly: ["size"],
    imports: [{ origin: "npm", name: "x", ref: "^1.0.0", import: "x/button.js", define }],
  });
});

test("a class has its imports in the order they are written, whatever the order of the decorators", () => {
  abstract class Stub extends NativeElement {}
  const decorators = [
    BowerImport({ name: "a", ref: "acme/a", import: "a/a.html" }),
    Register("x-stub"),
    BowerImport({ name: "b", ref: "acme/b", import: "b/b.html" }),
  ];
  for (const decorator of decorators.reverse()) decorator(Stub);
  expect(descriptorOf("x-stub")?.imports.map(({ name }) => name)).toEqual(["a", "b"]);
});

test("a class without decorators has no descriptor, and nothing to load", async () => {
  abstract class Bare extends Asset {}
  expect(descriptorOf(Bare)).toBeUndefined();
  await expect(Bare.load()).resolves.toBeUndefined();
});
