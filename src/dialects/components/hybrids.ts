import ts from "typescript";
import { call } from "../../evaluator/functions.ts";
import type { Machine } from "../../evaluator/machine.ts";
import { prototypeOf } from "../../evaluator/objects.ts";
import { Fn, Obj, Unknown, type Value } from "../../evaluator/values.ts";
import type { DeclaredProperty, Dialect } from "../dialect.ts";
import { closureValues, entriesOf, findClass, hyphenate, isPlainFunction, isPlainObject } from "./component.ts";
import { ComponentFunction } from "./component-function.ts";
import { nodesIn, option, propsObject, readComponent, type Exposed } from "./component.ts";

const TEMPLATES = new Set(["tag", "render", "content"]);

/** hybrids' `define`. A member is a default, a function of the element, or a descriptor with one of these as `value`. */
export const hybrids: Dialect = {
  read(element, _, { machine }) {
    const generated = findClass(machine, element, (type) => type.slots.has("connects") || type.slots.has("hybrids"));
    const definition = generated && closureValues(generated).find(isPlainObject);
    if (!generated || !definition) return undefined;
    const members = entriesOf(machine, definition);
    const prototype = prototypeOf(machine, generated);
    const functions = members
      .flatMap(({ value }) => (isPlainObject(value) ? entriesOf(machine, value).map((part) => part.value) : value))
      .filter(isPlainFunction)
      .flatMap((fn) => [fn, ...listenersIn(machine, fn)]);
    return readComponent(machine, element, generated, "hybrids", {
      source: definition,
      properties: members
        .filter(({ name }) => !TEMPLATES.has(name))
        .map((member) => declare(machine, member, prototype.slots.get(member.name)?.set !== undefined)),
      calls: (host) => functions.map((fn) => ({ fn, self: undefined, args: [host, new Unknown()] })),
      gaps: [definition],
    });
  },
};

/** A function that a template names is called with the element. */
function listenersIn(machine: Machine, fn: Fn): Fn[] {
  const body = new ComponentFunction(machine, fn, [propsObject()]);
  return nodesIn(body.code.body, ts.isTemplateSpan)
    .map(({ expression }) => ts.isIdentifier(expression) && body.valueOf(expression))
    .filter(isPlainFunction);
}

function declare(machine: Machine, { name, value, node }: Exposed, isWritable: boolean): DeclaredProperty {
  const given: Value = isPlainObject(value) ? option(machine, value, "value") : value;
  const computed = given instanceof Fn && machine.attempt(() => call(machine, given, undefined, [propsObject()]));
  return {
    name,
    node,
    attribute: isWritable && hyphenate(name),
    readOnly: !isWritable,
    reflects: value instanceof Obj && Boolean(value.own("reflect")),
    initial: { value: given instanceof Fn ? computed : given },
  };
}
