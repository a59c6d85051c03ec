import ts from "typescript";
import { globalTypeArity } from "../../platform/dom.ts";

/** The standard aliases that look into their first argument, and so mean nothing when only its name is known. */
const LOOKS_INSIDE =
  /^(Partial|Required|Readonly|Pick|Omit|Record|Exclude|Extract|NonNullable|Parameters|ReturnType|InstanceType|Awaited)$/;

/** Declares a type that equals itself and nothing else, with covariant arguments. */
export const OPAQUE_DECLARATION = `type $Opaque<Name extends string, Arguments = [], Base = unknown> =
  Base & { readonly $name: Name; readonly $arguments: Arguments };`;

/** What the names in one version's types mean. */
export interface TypeScope {
  /** The element's type parameters. They are told apart by position, so renaming one changes nothing. */
  readonly typeParameters: readonly string[];
  /** Names that the type imports. They hide the platform's. */
  readonly imported: ReadonlySet<string>;
  /** Of these, it is known at least that each is an `HTMLElement`. */
  readonly elementClasses: ReadonlySet<string>;
}

export interface StandaloneType {
  /** Compiles with nothing but the standard library and `OPAQUE_DECLARATION`. */
  readonly text: string;
  /** It names a type whose definition is not at hand. */
  readonly hasOpaqueParts: boolean;
}

/**
 * Rewrites a type, which may be any text, so that the checker can judge it without the vendor's files.
 *
 * The checker lets `any` pass in both directions, which would hide a change to or from it. So where values come
 * from (`role` "source", and the reverse inside parameters) it counts as `unknown`.
 */
export function standaloneType(text: string, role: "source" | "target", scope: TypeScope): StandaloneType {
  const root = parseType(text);
  if (!root) return { text: opaque(text), hasOpaqueParts: true };
  const locals = typeParametersIn(root);
  let hasOpaqueParts = false;

  const nameOf = (node: ts.TypeReferenceNode): string => node.typeName.getText();
  const isKnown = (name: string): boolean =>
    locals.has(name) ||
    (!scope.imported.has(name) &&
      !scope.typeParameters.includes(name) &&
      (name.startsWith("Intl.") || globalTypeArity(name) !== undefined));
  const isOpaque = (node: ts.Node | undefined): boolean => {
    if (!node) return false;
    if (ts.isTypeReferenceNode(node)) {
      return !isKnown(nameOf(node)) || (LOOKS_INSIDE.test(nameOf(node)) && isOpaque(node.typeArguments?.[0]));
    }
    if (ts.isIndexedAccessTypeNode(node)) return isOpaque(node.objectType) || isOpaque(node.indexType);
    if (ts.isTypeOperatorNode(node)) return node.operator === ts.SyntaxKind.KeyOfKeyword && isOpaque(node.type);
    if (ts.isParenthesizedTypeNode(node)) return isOpaque(node.type);
    return ts.isImportTypeNode(node) || ts.isTypeQueryNode(node) || ts.isThisTypeNode(node);
  };

  function rewrite(node: ts.Node, isSource: boolean): string {
    const anything = isSource ? "unknown" : "any";
    if (ts.isTypeReferenceNode(node) && !isKnown(nameOf(node))) {
      const position = scope.typeParameters.indexOf(nameOf(node));
      if (position >= 0) return opaque(`type parameter ${position}`);
      hasOpaqueParts = true;
      const typeArguments = node.typeArguments?.map((argument) => rewrite(argument, isSource));
      return opaque(nameOf(node), typeArguments, scope.elementClasses.has(nameOf(node)) ? "HTMLElement" : "unknown");
    }
    if (isOpaque(node)) {
      hasOpaqueParts = true;
      return opaque(node.getText());
    }
    if (ts.isTypeReferenceNode(node) && !node.typeArguments && !locals.has(nameOf(node))) {
      // JSDoc writes `Array` and `Promise` bare, and a bare `CustomEvent` has a detail of `any`.
      const count = nameOf(node) === "CustomEvent" ? 1 : (globalTypeArity(nameOf(node))?.least ?? 0);
      if (count > 0) return `${nameOf(node)}<${Array<string>(count).fill(anything).join(", ")}>`;
    }
    if (ts.isJSDocNullableType(node)) return `(${rewrite(node.type, isSource)} | null)`;
    if (ts.isJSDocNonNullableType(node)) return rewrite(node.type, isSource);
    if (node.kind === ts.SyntaxKind.AnyKeyword || ts.isJSDocAllType(node) || ts.isJSDocUnknownType(node)) {
      if (ts.isTypeOperatorNode(node.parent)) return "any";
      return ts.isParameter(node.parent) && node.parent.dotDotDotToken ? `${anything}[]` : anything;
    }

    const source = node.getSourceFile().text;
    let result = "";
    let position = node.getStart();
    node.forEachChild((child) => {
      result += source.slice(position, child.getStart()) + rewrite(child, isSource !== ts.isParameter(child));
      position = child.end;
    });
    result += source.slice(position, node.end);
    return ts.isTypeReferenceNode(node) ? result.replace(/^(\w+)\.</, "$1<") : result;
  }

  return { text: rewrite(root, role === "source"), hasOpaqueParts };
}

function opaque(name: string, typeArguments: readonly string[] = [], base = "unknown"): string {
  const canonical = JSON.stringify(name.replace(/\s+/g, "").replaceAll("'", '"'));
  return `$Opaque<${canonical}, [${typeArguments.join(", ")}], ${base}>`;
}

/** `undefined` unless the text is one type and nothing more. */
function parseType(text: string): ts.TypeNode | undefined {
  let file: ts.SourceFile & { readonly parseDiagnostics?: readonly unknown[] };
  try {
    file = ts.createSourceFile("type.ts", `type T = ${text}`, ts.ScriptTarget.Latest, true);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  const [statement, ...others] = file.statements;
  const isSound = others.length === 0 && !file.parseDiagnostics?.length;
  return isSound && statement && ts.isTypeAliasDeclaration(statement) ? statement.type : undefined;
}

function typeParametersIn(node: ts.Node, names = new Set<string>()): Set<string> {
  if (ts.isTypeParameterDeclaration(node)) names.add(node.name.text);
  node.forEachChild((child) => void typeParametersIn(child, names));
  return names;
}
