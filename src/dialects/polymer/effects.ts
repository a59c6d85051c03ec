import { dashCase } from "../../model/names.ts";
import { ownNames } from "../../evaluator/objects.ts";
import { List, Obj, type Value } from "../../evaluator/values.ts";
import type { Layer } from "../dialect.ts";

/** The properties that an expression such as `format(user.name, "short")` or `!hidden` reads. */
function dependenciesOf(expression: string): string[] {
  const code = expression.replace(/::.*|'[^']*'|"[^"]*"/g, "");
  return [...code.matchAll(/(?<![\w$.-])[a-z$][\w$]*(?![\w$]*\s*\()/gi)].map(([name]) => name);
}

function expressionsOf({ members }: Layer): Value[] {
  const [observers, properties] = [members.own("observers"), members.own("properties")];
  const options = ownNames(properties).map((name) => (properties as Obj).own(name));
  return [
    ...(observers instanceof List ? observers.items : []),
    ...options.map((each) => each instanceof Obj && each.own("computed")),
  ];
}

/** Polymer 1 takes an attribute for every name that a binding or an observer reads, whether or not it is declared. */
export function effectAttributes(layers: readonly Layer[], template: string): string[] {
  const repeats = /\sis=["']?dom-repeat/i.test(template);
  const aliases = [...template.matchAll(/\s(?:index-)?as=["']?(\w+)/gi)].map(([, name]) => name);
  const scoped = new Set([...aliases, ...(repeats ? ["item", "index"] : [])]);
  const bindings = [...template.matchAll(/\[\[(.*?)\]\]|\{\{(.*?)\}\}/g)].map(([, oneWay, twoWay]) => oneWay ?? twoWay);
  const expressions = [...bindings, ...layers.flatMap(expressionsOf)].filter((each) => typeof each === "string");
  return expressions
    .flatMap(dependenciesOf)
    .filter((name) => !scoped.has(name))
    .map(dashCase);
}
