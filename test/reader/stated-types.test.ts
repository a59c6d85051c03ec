import { describe, expect, test } from "@jest/globals";
import { printType } from "../../src/model/type-ref.ts";
import { plainElement, read } from "./read.ts";

describe("an event's payload", () => {
  test.each([
    [
      "from where it is sent",
      'go() { this.dispatchEvent(new CustomEvent("go", { detail: { index: 1 } })); }',
      "",
      "CustomEvent<{ index: number }>",
    ],
    [
      "through a helper",
      'go() { fire(this, "go", { open: true }); }',
      "const fire = (host, name, detail) => host.dispatchEvent(new CustomEvent(name, { detail }));",
      "CustomEvent<{ open: boolean }>",
    ],
    ["is null where none is sent", 'go() { this.dispatchEvent(new CustomEvent("go")); }', "", "CustomEvent<null>"],
    [
      "is unknown where nothing tells",
      'go(data) { this.dispatchEvent(new CustomEvent("go", { detail: data })); }',
      "",
      "CustomEvent<unknown>",
    ],
    [
      "from the fields of an Event subclass",
      "go() { this.dispatchEvent(new Go()); }",
      'class Go extends Event { step = 1; constructor() { super("go"); } }',
      "Event & { readonly step: number }",
    ],
    [
      "from @param detail.x",
      "/**\n * @event go\n * @param {Object} detail\n * @param {string} detail.name\n */\n\n/** Opens. */ open() {}",
      "",
      "CustomEvent<{ name: string }>",
    ],
  ])("%s", (_, body, before, want) => {
    expect(read(plainElement(body, before)).element.events.go).toBe(want);
  });
});

describe("what an author states", () => {
  test("@readonly, a literal union and an optional parameter", () => {
    const { properties, methods } = read(
      plainElement(`
        /** @readonly */ count = 0;
        /** @type {"s" | "m"} */ size = "m";
        /** @param {number} [by] */ step(by) {}`),
    ).element;
    expect([properties.count.writable, properties.size.type]).toEqual([false, '"s" | "m"']);
    expect(methods.step).toMatch(/^\(by\?: number/);
  });

  test("public static members, and not the platform's", () => {
    const { staticProperties } = read(
      plainElement('/** The delay. */ static delay = 5; static _own = 1; static observedAttributes = ["a"];'),
    ).element;
    expect(staticProperties.map(({ name, type }) => [name, printType(type)])).toEqual([["delay", "number"]]);
  });

  test("types in JSX typings", () => {
    const { types } = read({
      "index.js": plainElement("speed"),
      "index.d.ts": `export {}; declare global { namespace JSX { interface IntrinsicElements { "x-y": { speed?: number } } } }`,
    }).element;
    expect(types.speed).toMatch(/^number/);
  });

  test("type arguments hold through a base class", () => {
    const { types } = read({
      "index.js": `class Base extends HTMLElement { value } export class XY extends Base {} customElements.define("x-y", XY);`,
      "index.d.ts": "declare class Base<T> extends HTMLElement { value: T[] } export class XY extends Base<Date> {}",
    }).element;
    expect(types.value).toBe("Date[]");
  });
});

test("Polymer 0.5 comments: one for each event, after the element's own", () => {
  const { description, events } = read({
    "x-y.html": `<!--
/**
 * @group Parts
 *
 * Picks an item.
 *
 * @element x-y
 */
/**
 * Fired on a choice.
 *
 * @event x-select
 */
/**
 * Fired on a tap.
 *
 * @event x-activate
 */
-->
<polymer-element name="x-y"><script>Polymer("x-y", {});</script></polymer-element>`,
  }).element;
  expect([description, Object.keys(events)]).toEqual(["Picks an item.", ["x-activate", "x-select"]]);
});
