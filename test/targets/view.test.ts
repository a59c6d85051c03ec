import { expect, test } from "@jest/globals";
import { formControlOf } from "../../generators/bindings/form-control.ts";
import { jsxPropsOf } from "../../generators/bindings/jsx-component.ts";
import { REACT } from "../../generators/react/index.ts";
import { element, event, property } from "../support/model.ts";

const changing = (name: string, type = "string") => property(name, type, { changeEvents: ["change"] });
const [checked, value] = [changing("checked", "boolean"), changing("value")];

test.each([
  ["a text field binds its value", "x-field", { properties: [value] }, ["value", false]],
  ["a checkbox binds checked", "x-checkbox", { properties: [checked, value] }, ["checked", false]],
  [
    "a radio button stands for its value",
    "x-radio-button",
    { properties: [checked, property("value")] },
    ["checked", true],
  ],
  ["a radio group is no button", "x-radio-group", { properties: [value] }, ["value", false]],
  [
    "a switch binds selected",
    "x-switch",
    { properties: [changing("selected", "boolean"), value], formAssociated: true },
    ["selected", false],
  ],
  ["a list binds selected", "x-list", { properties: [changing("selected", "number")] }, ["selected", false]],
  ["a list's item is no control", "x-item", { properties: [changing("selected", "boolean")] }, undefined],
  [
    "nor is a button, whose value never changes",
    "x-button",
    { properties: [property("value")], formAssociated: true },
    undefined,
  ],
  ["nor a gauge with a read-only value", "x-gauge", { properties: [{ ...value, writable: false }] }, undefined],
])("%s", (_, tag, given, want) => {
  const control = formControlOf(element(tag, given));
  expect(control && [control.property.name, !!control.radioValue]).toEqual(want);
});

test.each([
  [
    "reserved names get an alias",
    { properties: [property("key"), property("children")] },
    ["elementKey", "elementChildren"],
  ],
  [
    "an alias yields to a real name",
    { properties: [property("ref"), property("elementRef")] },
    ["elementRef2", "elementRef"],
  ],
  [
    "any event makes a handler",
    { events: [event("value-changed"), event("card:flipped/it's")] },
    ["onValueChanged", "onCardFlippedItS"],
  ],
  ["two events never share one", { events: [event("a-b"), event("aB")] }, ["onAB", "onAB2"]],
  ["an undeclared change event has one too", { properties: [value] }, ["value", "onChange"]],
  [
    "an attribute without a property is a prop",
    { attributes: [{ name: "data-x" }, { name: "max-rows" }] },
    ["maxRows"],
  ],
  [
    "what an app can't set is none",
    { properties: [property("a", "1", { writable: false }), property("b", "1", { privacy: "protected" })] },
    [],
  ],
])("React props: %s", (_, given, want) => {
  const { inputs, handlers } = jsxPropsOf(element("x-y", given), REACT);
  expect([...inputs, ...handlers].map(({ prop }) => prop)).toEqual(want);
});
