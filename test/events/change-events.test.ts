import { describe, expect, test } from "@jest/globals";
import { plainElement, read } from "../reader/read.ts";

const EMIT = "emit(name) { this.dispatchEvent(new CustomEvent(name)); }";

const changeEventsOf = (name: string, body: string, before = "") =>
  read(plainElement(`${name} = ""; ${EMIT} ${body}`, before)).element.properties[name].changeEvents;

describe("an event is tied to the property that its sender assigns", () => {
  test.each([
    ["in one method", "day", 'pick(d) { this.day = d; this.emit("picked"); }', ["picked"]],
    ["through a call", "value", 'pick(d) { this.value = d; this.tell(); } tell() { this.emit("picked"); }', ["picked"]],
    ["in a timer", "day", 'pick(d) { this.day = d; setTimeout(() => this.emit("picked")); }', ["picked"]],
    ["not before the assignment", "day", 'pick(d) { this.emit("picking"); this.day = d; }', []],
    ["not in the other branch", "day", 'pick(d) { if (d) this.day = d; else this.emit("failed"); }', []],
    ["not after a return", "day", 'pick(d) { if (d) { this.day = d; return; } this.emit("failed"); }', []],
    ["not during set-up", "day", 'connectedCallback() { this.day = "Mon"; this.emit("ready"); }', []],
    [
      "and not to the one that it only reads",
      "value",
      'selected = false; pick() { this.selected = this.value !== ""; this.emit("change"); }',
      [],
    ],
  ])("%s", (_, name, body, want) => {
    expect(changeEventsOf(name, body)).toEqual(want);
  });
});

test.each([
  ["value", [], []],
  ["value", ["change"], ["change"]],
  ["value", ["x-input", "x-change", "x-slide-change"], ["x-change", "x-input"]],
  ["checked", ["xChange"], ["xChange"]],
  ["items", ["selected-items-changed", "x-items-change"], ["x-items-change"]],
  ["open", ["x-show", "x-after-hide", "x-before-show"], ["x-after-hide", "x-show"]],
  ["label", ["change"], []],
])("by name, %s with events %j follows %j", (name, events, want) => {
  expect(changeEventsOf(name, `go() { ${events.map((event) => `this.emit("${event}");`).join("")} }`)).toEqual(want);
});

describe("an inner control's native events", () => {
  const control = (handler: string) => `
    constructor() {
      super();
      this.attachShadow({ mode: "open" }).innerHTML = "<input>";
      ${handler}
    }`;
  const on = (event: string, more = "") =>
    control(`this.shadowRoot.addEventListener("${event}", (e) => { this.value = e.target.value; ${more} });`);

  test.each([
    ["input leaves a shadow root", on("input"), ["input"]],
    ["change doesn't", on("change"), []],
    ["unless it is sent again", on("change", "this.dispatchEvent(new Event(e.type));"), ["change"]],
    ["a stopped event doesn't arrive", on("input", "e.stopPropagation();"), []],
    ["a control that never updates the property says nothing", control(""), []],
    ["nor does being part of a form", "static formAssociated = true;", []],
  ])("%s", (_, body, want) => {
    expect(changeEventsOf("value", body)).toEqual(want);
  });

  test("markup in a comment claims no event", () => {
    expect(changeEventsOf("value", '/** Like `<input type="radio">`. */ draw() {}')).toEqual([]);
  });
});
