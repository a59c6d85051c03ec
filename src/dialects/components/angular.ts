import ts from "typescript";
import { subclass } from "../../evaluator/classes.ts";
import { call, construct } from "../../evaluator/functions.ts";
import type { Call, Machine } from "../../evaluator/machine.ts";
import { get, prototypeOf } from "../../evaluator/objects.ts";
import { Fn, Obj, UNKNOWN_VALUE, Unknown, type Value } from "../../evaluator/values.ts";
import { literalName } from "../../syntax/syntax.ts";
import { ancestry } from "../class-layers.ts";
import { Emitter, type ComponentCall, type Dialect } from "../dialect.ts";
import { isComponent, portsOf, recordMetadata, templateOf } from "./angular-metadata.ts";
import { isPlainFunction, propsObject, readComponent } from "./component.ts";

/** The components of the classes that stand for what `createCustomElement` makes. */
const components = new WeakMap<Fn, Fn>();

const BOOTSTRAP = /^bootstrapModule(Factory)?$/;

/**
 * Angular Elements. `createCustomElement` asks a running application's injector for the component's inputs, so Angular's
 * own code is of no use here. The compiler's metadata and the decorators are read instead.
 */
export const angular: Dialect = {
  knowsImport: (specifier) => specifier.startsWith("@angular/"),
  baseModules: /^@angular\//,

  intercept(made, { machine }) {
    const { 0: first, 1: second } = made.args;
    if (!(first instanceof Obj)) return undefined;
    if (first instanceof Fn && second instanceof Obj && second.own("injector") !== undefined && isComponent(first)) {
      const type = subclass(machine, get(machine, machine.realm.global, "HTMLElement") as Fn);
      components.set(type, first);
      return { value: type };
    }
    return (first instanceof Fn && bootstrap(machine, first, made)) || recordMetadata(machine, made);
  },

  read(element, _, { machine }) {
    const generated = ancestry(machine, element).find((type) => components.has(type));
    const source = generated && components.get(generated);
    if (!generated || !source) return undefined;
    const { inputs, outputs } = portsOf(machine, source);
    const calls = (): ComponentCall[] => {
      const self = propsObject(Object.fromEntries(outputs.map(({ member, name }) => [member, new Emitter(name)])));
      for (const { name } of inputs.filter(({ isSignal }) => isSignal))
        self.put(
          name,
          machine.realm.native(() => new Unknown({ member: name })),
        );
      const methods = ancestry(machine, source).flatMap((type) => [...prototypeOf(machine, type).slots.values()]);
      const template = templateOf(source);
      return [
        ...methods
          .flatMap(({ value, set }) => [value, set])
          .filter(isPlainFunction)
          .map((fn) => ({ fn, self })),
        ...(isPlainFunction(template) ? [{ fn: template, self: undefined, args: [UNKNOWN_VALUE, self] }] : []),
      ];
    };
    const component = { source, properties: inputs, events: outputs, calls, markup: [templateOf(source)] };
    return readComponent(machine, element, generated, "angular", component);
  },
};

/** A module defines its elements in its constructor or in `ngDoBootstrap`. */
function bootstrap(machine: Machine, module: Fn, { node }: Call): { readonly value: Value } | undefined {
  if (!node || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  if (!BOOTSTRAP.test(literalName(node.expression.name) ?? "")) return undefined;
  const instance = construct(machine, module, module.code?.parameters.map(() => UNKNOWN_VALUE) ?? []);
  call(machine, get(machine, instance, "ngDoBootstrap"), instance, [UNKNOWN_VALUE]);
  return { value: machine.realm.promise(UNKNOWN_VALUE) };
}
