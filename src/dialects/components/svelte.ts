import ts from "typescript";
import { construct } from "../../evaluator/functions.ts";
import type { Machine } from "../../evaluator/machine.ts";
import { ownNames, prototypeOf } from "../../evaluator/objects.ts";
import { Fn, List, Obj, Unknown, type Value } from "../../evaluator/values.ts";
import { plainType } from "../../model/type-ref.ts";
import { memoize } from "../../syntax/memoize.ts";
import { ancestry, hasOwnMembers } from "../class-layers.ts";
import { Sender, type DeclaredProperty, type Dialect } from "../dialect.ts";
import { entriesOf, option, propsObject, readComponent, slotMarkup, type Exposed } from "./component.ts";
import { readCompiled, type CompiledComponent } from "./svelte-compiled.ts";

const TYPES = new Map<Value, string>([
  ["String", "string"],
  ["Number", "number"],
  ["Boolean", "boolean"],
  ["Array", "unknown[]"],
  ["Object", "object"],
]);

/** The objects that stand for a component's `$$props`. */
const allProps = new WeakSet<Obj>();

const createsDispatcher = memoize((code: ts.Node) =>
  /\$\$(\.callbacks|events)\b[^]*\bdefaultPrevented\b/.test(code.getText()),
);

/** Svelte 3 to 5. The names that start with `$$` survive minifying. */
export const svelte: Dialect = {
  intercept({ callee, args }, { machine }) {
    if (!machine.probe || !(callee instanceof Fn) || !callee.code) return undefined;
    const { 0: props, 1: name } = args;
    // prop($$props, "name", flags), which gives a function that reads the prop.
    if (props instanceof Obj && allProps.has(props) && typeof name === "string" && typeof args[2] === "number")
      return { value: machine.realm.native(() => new Unknown({ member: name })) };
    const isDispatcher = args.length === 0 && !callee.home && createsDispatcher(callee.code);
    return isDispatcher ? { value: new Sender(([type, detail]) => ({ name: type, detail })) } : undefined;
  },

  read(element, _, { machine }) {
    const chain = ancestry(machine, element);
    const isOld = (type: Fn): boolean => hasOwnMembers(machine, type, "$destroy", "$on", "$set");
    const root = chain.findIndex((type) => hasOwnMembers(machine, type, "$$g_p") || isOld(type));
    const [base, generated] = root < 0 ? [] : chain.slice(root);
    if (!base || !generated) return undefined;
    const { source, definitions, slots } = isOld(base) ? ownClass(machine, generated) : wrapped(machine, generated);
    const props = propsObject();
    allProps.add(props);
    const prototype = prototypeOf(machine, generated);
    const exports = ownNames(prototype, true).filter((name) => {
      const slot = prototype.slots.get(name);
      return slot?.get && !slot.set;
    });
    const compiled = source instanceof Fn ? readCompiled(machine, source, props, exports) : undefined;
    const component = {
      source,
      properties: definitions
        .filter(({ name }) => !name.startsWith("$$") && !exports.includes(name))
        .map((definition) => declare(machine, definition, compiled)),
      exposed: exports.map(
        (name) => compiled?.exports.find((each) => each.name === name) ?? { name, value: new Unknown() },
      ),
      calls: (host: Obj) => {
        const args = [new Unknown(), props.put("$$host", host), machine.realm.native((_self, [, value]) => value)];
        return compiled ? [{ fn: compiled.fn, self: undefined, args }] : [];
      },
      markup: [slotMarkup(slots), ...(compiled?.markup ?? [])],
      gaps: [source],
    };
    return readComponent(machine, element, generated, "svelte", component, (type) => type === base);
  },
};

interface Parts {
  readonly source: Value;
  readonly definitions: readonly Exposed[];
  readonly slots: readonly Value[];
}

/** Since Svelte 4, the element wraps the component, and its constructor stores what the compiler found. */
function wrapped(machine: Machine, generated: Fn): Parts {
  const instance = machine.attempt(() => construct(machine, generated, []));
  const slots = option(machine, instance, "$$s");
  return {
    source: option(machine, instance, "$$ctor") ?? new Unknown({ node: generated.node }),
    definitions: entriesOf(machine, option(machine, instance, "$$p_d")),
    slots: slots instanceof List ? slots.items : [],
  };
}

/** In Svelte 3, the component is the element, and observes each prop under its own name. */
function ownClass(machine: Machine, generated: Fn): Parts {
  return {
    source: generated,
    definitions: entriesOf(machine, option(machine, generated, "observedAttributes")),
    slots: [],
  };
}

function declare(machine: Machine, { name, value, node }: Exposed, compiled?: CompiledComponent): DeclaredProperty {
  const attribute = option(machine, value, "attribute");
  const type = TYPES.get(option(machine, value, "type"));
  const prop = compiled?.props.get(name);
  return {
    name,
    node: prop?.node ?? node,
    type: type === undefined ? undefined : plainType(type),
    // Svelte leaves the attribute of a prop with no declared type as text.
    ...(!prop?.isNoText && { fallbackType: "string" }),
    initial: prop?.initial,
    attribute: (typeof attribute === "string" ? attribute : name).toLowerCase(),
    reflects: option(machine, value, "reflect") === true,
  };
}
