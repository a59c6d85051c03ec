import { dashCase } from "../model/names.ts";
import type { Machine } from "../evaluator/machine.ts";
import { get, ownNames } from "../evaluator/objects.ts";
import { Fn, Obj, Table, Unknown, type Value } from "../evaluator/values.ts";
import { constructedType } from "../types/value-types.ts";
import { ancestry, hasOwnMembers, observedAttributes, readClasses, readOwnStatic, readStatic } from "./class-layers.ts";
import type { DeclaredProperty, Dialect } from "./dialect.ts";
import { initialValue } from "./polymer/properties.ts";

const HOOKS = new Set(
  `createRenderRoot firstUpdated getUpdateComplete hasUpdated isUpdatePending performUpdate render renderOptions
  renderRoot scheduleUpdate shouldUpdate update updateComplete updated willUpdate`.split(/\s+/),
);

/** The path of something imported from Lit when Lit is not installed. */
const MISSING_IMPORT = /^(?:lit|lit-element|@lit\/reactive-element|@polymer\/lit-element)(?:\/[^:]*)?:(\w+)$/;

const missingImport = (value: Value): string | undefined =>
  value instanceof Unknown && value.path ? MISSING_IMPORT.exec(value.path)?.[1] : undefined;

/** Lit keeps its public names when it is minified, so it is known by them even inside another library's bundle. */
function isReactiveElement(machine: Machine, type: Fn): boolean {
  return type.slots.has("createProperty") && hasOwnMembers(machine, type, "requestUpdate", "performUpdate");
}

/** `_classProperties` is Lit 1's name for the table. */
function propertyTable(type: Obj | null): ReadonlyMap<Value, Value> {
  const table = type?.find("elementProperties")?.value ?? type?.find("_classProperties")?.value;
  return table instanceof Table ? table.entries : new Map();
}

/** What the decorators of a missing Lit were applied to. */
const decorated = new WeakMap<Obj, [Value, Value][]>();

/**
 * Lit's own decorators and `finalize` are evaluated, and its table of properties is then read. So every way of
 * compiling decorators works alike, and so does a library's own decorator on top of Lit's.
 */
export const lit: Dialect = {
  baseModules: /^(lit|lit-element|@lit\/reactive-element)$/,

  intercept({ callee, args }, graph) {
    const { 0: target, 1: name } = args;
    if (!(callee instanceof Unknown) || !(target instanceof Obj)) return undefined;
    const decorator = missingImport(callee.callee);
    const [options] = callee.args ?? [];
    if (decorator === "customElement") graph.define(options, target, undefined);
    else if (decorator === "property" || decorator === "state" || decorator === "internalProperty") {
      const given = decorator === "property" ? options : graph.machine.realm.object({ state: true });
      decorated.set(target, [...(decorated.get(target) ?? []), [name, given]]);
    }
    return decorator ? { value: undefined } : undefined;
  },

  read(element, _, { machine }) {
    const chain = ancestry(machine, element);
    const root = chain.findIndex((type) => isReactiveElement(machine, type));
    if (root < 0 && !missingImport(chain[0]?.gap)) return undefined;
    const next = chain[root + 1];
    const isLitElement =
      next &&
      hasOwnMembers(machine, next, "update", "render", "createRenderRoot") &&
      ownNames(next, true).some((name) => /^(finalized|_\$litElement\$)$/.test(name));
    const framework = chain.slice(0, root + (isLitElement ? 2 : 1));
    // Reading it is what makes Lit finish the class.
    const attributes = observedAttributes(machine, element);
    // A subclass that takes over how properties are made can give them Polymer's options.
    const isExtended = chain
      .slice(framework.length)
      .some((type) => type.slots.has("getPropertyDescriptor") || type.slots.has("createProperty"));

    function propertiesOf(type: Fn): DeclaredProperty[] {
      const written = readOwnStatic(machine, type, "properties");
      const inherited = propertyTable(type.proto);
      const entries: [Value, Value][] =
        root < 0
          ? [
              ...ownNames(written).map((name): [Value, Value] => [name, get(machine, written, name)]),
              ...(decorated.get(type.home ?? type) ?? []),
            ]
          : [...propertyTable(type)].filter((entry) => inherited.get(entry[0]) !== entry[1]);
      return entries.flatMap(([name, options]) => {
        if (typeof name !== "string") return [];
        return {
          ...declare(machine, name, options, isExtended),
          node: written instanceof Obj ? written.slots.get(name)?.node : undefined,
        };
      });
    }

    const classes = readClasses(machine, element, {
      isFramework: (type) => framework.includes(type),
      propertiesOf,
      hooks: HOOKS,
    });
    const isPlumbing = (name: string): boolean => classes.isPlumbing(name) || (isExtended && name === "ready");
    return { ...classes, isPlumbing, framework: "lit", attributes, markup: [readStatic(machine, element, "styles")] };
  },
};

function declare(machine: Machine, name: string, options: Value, isExtended: boolean): DeclaredProperty {
  const option = (key: string): Value => (options instanceof Obj ? options.find(key)?.value : undefined);
  const [attribute, notify, type] = [option("attribute"), option("notify"), option("type")];
  // Lit 1 has no `state` option: its decorator for state only passes on the caller's `hasChanged`.
  const isOldState =
    attribute === false && options instanceof Obj && /\.hasChanged\s*}$/.test(options.node?.getText() ?? "");
  const internal = option("state") === true || isOldState;
  const hasAttribute = attribute !== false && !internal;
  // Lit's default converter keeps an attribute's text, so a property that declares no type is a string.
  const isText = hasAttribute && !isExtended && option("converter") === undefined;
  return {
    name,
    internal,
    attribute: hasAttribute && (typeof attribute === "string" ? attribute : name.toLowerCase()),
    reflects: option("reflect") === true,
    type: type === undefined ? undefined : constructedType(type),
    ...(isText && type === undefined && { fallbackType: "string" }),
    notifies: notify === true ? `${dashCase(name)}-changed` : typeof notify === "string" ? notify : undefined,
    ...(isExtended && {
      readOnly: option("readOnly") === true || typeof option("computed") === "string",
      initial: initialValue(machine, options),
    }),
  };
}
