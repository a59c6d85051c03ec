import ts from "typescript";
import type { Layer } from "../../dialects/dialect.ts";
import { nameOf } from "../../evaluator/objects.ts";
import { pascalCase } from "../../model/names.ts";
import type { Module } from "../../modules/module.ts";
import { hasModifier, literalName } from "../../syntax/syntax.ts";
import { basesOf } from "../../types/declared-type.ts";
import { declaredName, type TypeSymbol } from "../../types/symbols.ts";
import type { Context } from "../context.ts";

/** Every element has these, so they tell no two apart. */
const COMMON = /Callback$|^(constructor|render|(add|remove)EventListener)$|^[_#]/;

const LEAST_SHARE = 0.7;

function namesInCode({ members, type, properties }: Layer): string[] {
  const keys = [...members.slots.keys(), ...(type?.fields ?? []).map(({ key }) => key)];
  const used = type?.node?.getText().match(/(?<=\bthis\.)[\w$]+/g) ?? [];
  return [...keys.filter((key) => typeof key === "string"), ...properties.map(({ name }) => name), ...used];
}

/** How many of the members that it declares itself are in the code; 0 unless most are. */
function agreement(symbol: TypeSymbol, inCode: ReadonlySet<string>): number {
  const parts = symbol.filter((node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node));
  // An options object or a framework's props have the same names, and extend no element.
  const isElement = parts.some((node) => basesOf(node).some((base) => isElementBase(node, base)));
  const names = parts
    .flatMap(({ members }): readonly ts.NamedDeclaration[] => members)
    .filter((node) => !hasModifier(node, ts.SyntaxKind.StaticKeyword))
    .flatMap(({ name }) => literalName(name) ?? [])
    .filter((name) => !COMMON.test(name));
  const shared = names.filter((name) => inCode.has(name)).length;
  return isElement && shared >= LEAST_SHARE * names.length ? shared : 0;
}

function isElementBase(owner: ts.Node, { expression }: ts.ExpressionWithTypeArguments): boolean {
  const base = expression.getText();
  return ts.isClassLike(owner) ? !/^(React\.)?(Pure)?Component$/.test(base) : /^HTML\w*Element$/.test(base);
}

/**
 * The declaration of a class that has lost its name to a minifier, or that nothing exports. The candidates are the
 * classes declared beside its code, and those named after the class or the tag. Its members tell which one it is.
 */
export function matchingClass(
  { vendor }: Context,
  tag: string,
  layers: readonly Layer[],
  modules: readonly Module[],
): TypeSymbol | undefined {
  const [{ file: near } = { file: "" }] = modules;
  const own = layers.findLast(({ type }) => type && (nameOf(type)?.length ?? 0) > 2)?.type;
  const stem = pascalCase(tag);
  const names = new Set([
    stem,
    `${stem}Element`,
    `HTML${stem}Element`,
    (own === layers.at(-1)?.type && own && nameOf(own)) || stem,
  ]);
  const beside = modules.flatMap(({ file, registrations }) => {
    const tree = registrations.length <= 1 ? vendor.treeBeside(file) : undefined;
    const classes = tree?.isDeclarationFile ? tree.statements.filter(ts.isClassDeclaration) : [];
    return classes.flatMap((node): TypeSymbol[] => {
      const symbol = vendor.symbols.declaredIn(node.getSourceFile(), declaredName(node) ?? "default");
      return symbol ? [symbol] : [];
    });
  });
  const named = [...names].flatMap((name) => {
    const [nearest] = vendor.symbolsNamed(near, name);
    return nearest ? [nearest] : [];
  });
  if (named.length + beside.length === 0) return undefined;
  const inCode = new Set(layers.flatMap(namesInCode));
  const [best, next] = [...new Set([...named, ...beside])]
    .map((symbol) => ({ symbol, score: agreement(symbol, inCode) }))
    .sort((a, b) => b.score - a.score);
  // A base class has only members that the code has too, so several classes beside it say nothing.
  const isSure = best && best.score > (next?.score ?? 0) && (named.includes(best.symbol) || !next?.score);
  return isSure ? best.symbol : undefined;
}
