import ts from "typescript";
import { camelCase } from "../model/names.ts";
import { literalName, unwrap } from "../syntax/syntax.ts";
import type { Binding, TemplateSyntax } from "./element-use.ts";
import { importOf } from "./imports.ts";
import { HOLE } from "./template-text.ts";

export interface WrittenAttribute {
  /** In the case that the file has. */
  readonly name: string;
  readonly value: string;
  readonly offset: number;
  /** Present when the whole value is one `${…}`. */
  readonly expression?: ts.Expression;
}

type Meaning = Omit<Binding, "written" | "offset">;

const POLYMER_BINDING = /\[\[\s*!?\s*[a-z_$][^\]]*\]\]|\{\{[^}]*\}\}/i;
/** Polymer sends changes back only for a lone path. */
const POLYMER_TWO_WAY = /^\{\{\s*[\w$.-]+\s*(?:::\s*([^\s}]+)\s*)?\}\}$/;
const COMPUTED = new RegExp(`${HOLE}|\\$\\{|\\{\\{|\\[\\[\\s*!?[a-z_$]|^\\{\\w+\\}$|^@[\\w(]`, "i");

/** Angular's, Vue's, Svelte's, Solid's, Alpine's and FAST's forms. The first group is the name. */
const FRAMEWORK_FORMS: readonly (readonly [RegExp, Binding["kind"]])[] = [
  [/^\[attr\.(.+)\]$/, "attribute"],
  [/^\[\(?([\w$-]+)\)?\]$/, "input"],
  [/^\(([^.]+).*\)$/, "event"],
  [/^(?:@|v-on:|x-on:|on:)([^.|]+)/, "event"],
  [/^(?:[:.?]|v-bind:|x-bind:|v-model:|bind:|prop:|attr:|bool:)([^.]+)/, "input"],
  [/^\{(\w+)\}$/, "input"],
];

/** What an attribute means in its template, or `undefined` if it is not for the element. */
export function bindingOf(attribute: WrittenAttribute, syntax: TemplateSyntax): Binding | undefined {
  if (attribute.name.includes(HOLE)) return undefined;
  const meaning =
    syntax === "lit"
      ? litMeaning(attribute)
      : (frameworkMeaning(attribute, syntax) ?? polymerMeaning(attribute, syntax) ?? plainMeaning(attribute));
  return meaning && { ...meaning, written: attribute.name, offset: attribute.offset };
}

function plainMeaning(attribute: WrittenAttribute): Meaning | undefined {
  // Anything else is some tool's syntax, such as `th:text`, `#ref` or `*ngIf`.
  if (!/^[a-z_][\w-]*$/i.test(attribute.name)) return undefined;
  return { kind: "attribute", name: attribute.name.toLowerCase(), literal: literalValue(attribute) };
}

function litMeaning(attribute: WrittenAttribute): Meaning | undefined {
  const [sign, name] = [attribute.name[0], attribute.name.slice(1)];
  if (sign === "@") return { kind: "event", name };
  if (sign === "?") return { kind: "attribute", name: name.toLowerCase() };
  if (sign !== ".") return plainMeaning(attribute);
  return { kind: "property", name, literal: literalValue(attribute), twoWay: litTwoWay(attribute.expression) };
}

function polymerMeaning({ name: written, value }: WrittenAttribute, syntax: TemplateSyntax): Meaning | undefined {
  // The browser has put the name in lower case by the time that Polymer sees it.
  const name = written.toLowerCase();
  if (/^on-./.test(name)) return { kind: "event", name: name.slice(3) };
  // Polymer 0.5 ends a boolean attribute with a question mark.
  if (/^[\w-]+[$?]$/.test(name)) return { kind: "attribute", name: name.slice(0, -1) };
  if (!POLYMER_BINDING.test(value) || !/^[\w-]+$/.test(name)) return undefined;
  // Outside a Polymer template, `{{x}}` may as well be a server's.
  if (syntax !== "polymer") return { kind: "input", name };
  const twoWay = POLYMER_TWO_WAY.exec(value);
  return { kind: "property", name: camelCase(name), ...(twoWay && { twoWay: { event: twoWay[1] } }) };
}

function frameworkMeaning({ name: written }: WrittenAttribute, syntax: TemplateSyntax): Meaning | undefined {
  if (/^(v-model(\.|$)|\[\(ngModel\)\]$)/.test(written)) return { kind: "input", name: "value", ofFramework: true };
  for (const [form, kind] of FRAMEWORK_FORMS) {
    const name = form.exec(written)?.[1];
    if (name) return { kind, name, ofFramework: true };
  }
  const handler = syntax === "framework" && /^on([A-Z].*|[a-z]+-.+)$/.exec(written)?.[1];
  return handler ? { kind: "event", name: handler, ofFramework: true } : undefined;
}

function literalValue({ value, expression }: WrittenAttribute): string | undefined {
  const inner = expression && unwrap(expression);
  if (inner && (ts.isStringLiteralLike(inner) || ts.isNumericLiteral(inner))) return inner.text;
  return COMPUTED.test(value) ? undefined : value;
}

/** The `bind` directive of `wrapsmith/lit`. */
function litTwoWay(expression: ts.Expression | undefined): Binding["twoWay"] {
  const call = expression && unwrap(expression);
  if (!call || !ts.isCallExpression(call) || !ts.isIdentifier(call.expression)) return undefined;
  const imported = importOf(call.expression);
  if (imported?.from !== "wrapsmith/lit" || imported.name !== "bind") return undefined;
  const options = call.arguments.slice(1).find((argument) => !ts.isStringLiteralLike(argument));
  if (!options) return {};
  // Options that can't be read may name an event.
  if (!ts.isObjectLiteralExpression(options) || options.properties.some(ts.isSpreadAssignment)) return undefined;
  const event = options.properties.find((property) => literalName(property.name) === "event");
  if (!event) return {};
  const isLiteral = ts.isPropertyAssignment(event) && ts.isStringLiteralLike(event.initializer);
  return isLiteral ? { event: literalName(event.initializer) } : undefined;
}
