import type ts from "typescript";
import { call } from "../../evaluator/functions.ts";
import type { Machine } from "../../evaluator/machine.ts";
import { Fn, Unknown, type Value } from "../../evaluator/values.ts";
import { isUnknown, printType } from "../../model/type-ref.ts";
import { memoize } from "../../syntax/memoize.ts";
import { constructedType } from "../../types/value-types.ts";
import { ancestry, readStatic } from "../class-layers.ts";
import { Sender, type DeclaredEvent, type DeclaredProperty, type Dialect } from "../dialect.ts";
import { closureValues, entriesOf, hyphenate, isPlainFunction, isPlainObject, mentions } from "./component.ts";
import { option, propsObject, readComponent, type Exposed } from "./component.ts";

const elements = new WeakSet<Fn>();

const MAX_HOOK_LENGTH = 400;

const isUseEvent = memoize(
  (code: ts.Node) => code.getWidth() < MAX_HOOK_LENGTH && /\.detail\b[^]*=>[^]*\.current\b/.test(code.getText()),
);

/** Atomico's `c()`. A component that extends another one has a generated class for each. */
export const atomico: Dialect = {
  intercept({ callee, args: { 0: name } }, { machine: { probe } }) {
    if (!probe || typeof name !== "string" || !(callee instanceof Fn) || !elements.has(probe.type)) return undefined;
    return callee.code && isUseEvent(callee.code) ? { value: new Sender(([detail]) => ({ name, detail })) } : undefined;
  },

  read(element, _, { machine }) {
    const all = ancestry(machine, element).filter((type) => type.slots.has("props") && mentions(type, /\.symbolId\b/));
    const generated = all.at(-1);
    if (!generated) return undefined;
    elements.add(element);
    const fn = closureValues(generated).find(isPlainFunction);
    const table = readStatic(machine, generated, "props");
    const props = entriesOf(machine, table);
    const component = {
      source: fn,
      properties: props.map((prop) => declare(machine, prop)),
      events: props.flatMap(({ value, node }): DeclaredEvent[] => {
        const name = isPlainObject(value) && option(machine, option(machine, value, "event"), "type");
        return typeof name === "string" ? [{ name, node, detail: null }] : [];
      }),
      calls: () => (fn ? [{ fn, self: undefined, args: [propsObject()] }] : []),
      markup: [readStatic(machine, generated, "styles")],
      gaps: [table],
    };
    return readComponent(machine, element, generated, "atomico", component, (type) => all.includes(type));
  },
};

function declare(machine: Machine, { name, value: schema, node }: Exposed): DeclaredProperty {
  const read = (key: string): Value => (isPlainObject(schema) ? option(machine, schema, key) : undefined);
  const type = constructedType(isPlainObject(schema) ? read("type") : schema);
  const [given, attribute] = [read("value"), read("attr")];
  const isFactory = given instanceof Fn && printType(type) !== "Function";
  const value = isFactory ? machine.attempt(() => call(machine, given, undefined, [])) : given;
  return {
    name,
    node,
    type: isUnknown(type) ? undefined : type,
    attribute: typeof attribute === "string" ? attribute : hyphenate(name),
    reflects: read("reflect") === true,
    initial: { value: value ?? (isFactory ? new Unknown() : undefined) },
  };
}
