import ts from "typescript";
import { call, construct } from "../../evaluator/functions.ts";
import type { Machine } from "../../evaluator/machine.ts";
import { Fn, List, Obj, Unknown, type Value } from "../../evaluator/values.ts";
import { camelCase } from "../../model/names.ts";
import { isUnknown, plainType, printType, unionOf, type TypeRef } from "../../model/type-ref.ts";
import { constructedType } from "../../types/value-types.ts";
import { ancestry, hasOwnMembers } from "../class-layers.ts";
import { Sender, type ComponentCall, type DeclaredProperty, type Dialect } from "../dialect.ts";
import { ComponentFunction } from "./component-function.ts";
import { entriesOf, hyphenate, isPlainFunction, nodesIn, option, propsObject } from "./component.ts";
import { readComponent, slotMarkup, type Exposed } from "./component.ts";

/** Vue sends an event under its own name and, if that has capitals, under the hyphenated one too. */
const spellings = (name: string): string[] => [...new Set([name, hyphenate(name)])];

/** `defineCustomElement`. Its class has no accessors: they are made from the component's options on connection. */
export const vue: Dialect = {
  read(element, _, { machine }) {
    const chain = ancestry(machine, element);
    const root = chain.findIndex((type) => hasOwnMembers(machine, type, "_resolveDef", "_getProp", "_createVNode"));
    const [base, generated] = root < 0 ? [] : chain.slice(root);
    if (!base || !generated) return undefined;
    const instance = (): Value => machine.attempt(() => construct(machine, generated, []));
    const options = generated.own("def") ?? option(machine, instance(), "_def");
    const read = (name: string): Value => option(machine, options, name);

    const emit = new Sender(([name, ...rest]) => ({ name, detail: machine.realm.list(rest) }), spellings);
    const methods = entriesOf(machine, read("methods"));
    const self = propsObject({ ...Object.fromEntries(methods.map(({ name, value }) => [name, value])), $emit: emit });
    const expose = new Obj(null);
    const context = machine.realm.object({ emit, expose });
    const setup = read("setup");
    const calls = [options, read("methods"), read("watch"), read("computed")]
      .flatMap((owner) => entriesOf(machine, owner))
      .flatMap(({ value: fn }): ComponentCall[] =>
        isPlainFunction(fn) ? [{ fn, self, args: fn === setup ? [propsObject(), context] : [self] }] : [],
      );
    const exposedByName = entriesOf(machine, read("expose")).map(
      ({ name }) => methods.find((method) => method.name === name) ?? { name, value: new Unknown() },
    );
    const exposed = [...exposedByName, ...exposedBySetup(machine, setup, context, expose)];
    const detail = machine.realm.list([new Unknown()]);
    const component = {
      source: options,
      properties: entriesOf(machine, read("props")).map((prop) => declare(machine, prop)),
      // Before 3.5, what a component exposes doesn't reach its element.
      exposed: hasOwnMembers(machine, base, "_mount") ? exposed : [],
      events: entriesOf(machine, read("emits")).flatMap(({ name, node }) =>
        spellings(name).map((each) => ({ name: each, node, detail })),
      ),
      calls: () => calls,
      markup: [read("template"), read("styles"), slotMarkup(calls.flatMap(({ fn }) => slotNames(fn)))],
      gaps: [options, read("props"), read("__asyncLoader") && new Unknown({ node: (options as Obj).node })],
    };
    return readComponent(machine, element, generated, "vue", component, (type) => type === base);
  },
};

function exposedBySetup(machine: Machine, setup: Value, context: Obj, expose: Obj): Exposed[] {
  if (!isPlainFunction(setup)) return [];
  const body = new ComponentFunction(machine, setup, [propsObject(), context]);
  return body.calls
    .filter(({ expression }) => body.is(expression, expose))
    .flatMap(({ arguments: [members] }) => body.membersOf(members))
    .map((member) => {
      const isRef = member.value instanceof Obj && member.value.find("__v_isRef");
      const held = isRef ? option(machine, member.value, "_value") : member.value;
      return { ...member, value: held ?? new Unknown() };
    });
}

/** A compiled `<slot name="a">` is `renderSlot(ctx.$slots, "a")`. */
function slotNames({ code }: Fn): string[] {
  return nodesIn(code, ts.isCallExpression).flatMap(({ arguments: [slots, name] }) =>
    slots?.getText().endsWith(".$slots") && name && ts.isStringLiteralLike(name) ? name.text : [],
  );
}

function typeOf(constructors: Value): TypeRef | undefined {
  const all = (constructors instanceof List ? constructors.items : [constructors]).map((each) =>
    each === null ? plainType("null") : constructedType(each),
  );
  const type = unionOf(...all);
  return all.length === 0 || constructors === null || isUnknown(type) ? undefined : type;
}

function declare(machine: Machine, { name: written, value, node }: Exposed): DeclaredProperty {
  const isOptions = value instanceof Obj && !(value instanceof Fn) && !(value instanceof List);
  const type = typeOf(isOptions ? option(machine, value, "type") : value);
  const given = isOptions ? option(machine, value, "default") : undefined;
  const isFactory = given instanceof Fn && !(type && printType(type).includes("Function"));
  const name = camelCase(written);
  return {
    name,
    node,
    type,
    attribute: hyphenate(name),
    reflects: true,
    initial: { value: isFactory ? machine.attempt(() => call(machine, given, undefined, [propsObject()])) : given },
  };
}
