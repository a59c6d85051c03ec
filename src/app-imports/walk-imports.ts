import path from "node:path";
import ts from "typescript";
import { type Diagnostic, type Place, warning } from "../diagnostics/diagnostic.ts";
import { isHtml } from "../files/is-html.ts";
import { OWN_ROOT } from "../files/own-package.ts";
import { placeOf, unwrap } from "../syntax/syntax.ts";
import type { Workspace } from "../modules/workspace.ts";
import { aliasResolver } from "./path-aliases.ts";

export interface Walk {
  /** Every script that the entries reach, in the order of their imports. */
  readonly scripts: readonly ts.SourceFile[];
  readonly unresolved: readonly Request[];
  /** Files of the app's own that could not be read. */
  readonly problems: readonly Diagnostic[];
}

interface Request {
  readonly specifier: string;
  readonly place: Place;
  /** An `href` or a `src`, where a bare name is a relative path. */
  readonly isUrl?: boolean;
}

const SCRIPT = /\.[cm]?[jt]sx?$/i;
const SINGLE_FILE_COMPONENT = /\.(vue|svelte|astro)$/i;
const EMBEDDED_SCRIPT = /(<script\b(?:"[^"]*"|'[^']*'|[^>"'])*>)([^]*?)<\/script\s*>|^(---\n)([^]*?)\n---/gi;
/** Other hosts, Node's modules, and those that a bundler makes up. */
const NOT_A_FILE = /^([a-z][\w+.-]+:|\/\/|\$)/i;

export function isInstalledFile(file: string): boolean {
  return /[\\/](node_modules|bower_components)[\\/]/.test(file);
}

/** Follows static and dynamic imports, `require`, and the scripts of pages, into dependencies too. */
export function walkImports(entries: readonly string[], root: string, workspace: Workspace): Walk {
  const { files, resolver } = workspace;
  const resolveAlias = aliasResolver(workspace);
  const existing = (file: string): string | undefined =>
    files.kind(file) === "file" ? files.realPath(file) : undefined;
  const resolve = ({ specifier: written, isUrl }: Request, importer: string): string | undefined => {
    const specifier = written.replace(/\?.*/, "");
    if (specifier.startsWith("/")) {
      const bases = [...(isUrl ? [path.dirname(importer)] : []), root, path.join(root, "public")];
      return bases.map((base) => resolver.resolve(`.${specifier}`, path.join(base, "index"))).find(Boolean);
    }
    if (isUrl) return resolver.resolveUrl(specifier, importer) ?? resolver.resolve(`./${specifier}`, importer);
    const direct = specifier.startsWith(".") ? existing(path.resolve(path.dirname(importer), specifier)) : undefined;
    return direct ?? resolveAlias(specifier, importer) ?? resolver.resolve(specifier, importer);
  };

  const reached = new Set(entries.map((entry) => files.realPath(entry)));
  const scripts: ts.SourceFile[] = [];
  const unresolved: Request[] = [];
  const problems: Diagnostic[] = [];
  for (const file of reached) {
    const { trees, links } = contentOf(file, workspace);
    scripts.push(...trees);
    const unknowable = (node: ts.Node): void => {
      const message = "The path of this import is computed, so the import is not followed.";
      if (!isInstalledFile(file))
        problems.push(warning(placeOf(node), message, "Name the files that it loads as entries too."));
    };
    for (const request of [...links, ...trees.flatMap((tree) => requestsIn(tree, unknowable))]) {
      if (NOT_A_FILE.test(request.specifier) || /^wrapsmith(\/|$)/.test(request.specifier)) continue;
      const target = resolve(request, file);
      if (target && !target.startsWith(path.join(OWN_ROOT, "dist"))) reached.add(target);
      else if (!target && !isInstalledFile(file) && isCode(request.specifier)) unresolved.push(request);
    }
    if (!isInstalledFile(file))
      problems.push(
        ...workspace
          .problemsIn(file)
          .map((each) => ({ ...each, remedy: "Its imports and descriptors are missed until it is fixed." })),
      );
  }
  return { scripts, unresolved, problems };
}

function isCode(specifier: string): boolean {
  return !/\.(css|s[ac]ss|less|svg|png|jpe?g|gif|webp|woff2?|json|txt|md|wasm)$|\?/i.test(specifier);
}

function contentOf(file: string, workspace: Workspace): { trees: ts.SourceFile[]; links: Request[] } {
  if (SINGLE_FILE_COMPONENT.test(file))
    return { trees: workspace.read(file, (text) => embeddedScripts(file, text)) ?? [], links: [] };
  const document = isHtml(file) ? workspace.document(file) : undefined;
  const trees = [SCRIPT.test(file) ? workspace.script(file) : undefined];
  const links: Request[] = [];
  document?.steps.forEach(({ name, attributes, line }, index) => {
    const url = name === "link" ? attributes.href : attributes.src;
    if (url === undefined) trees.push(workspace.inlineScript(document, index));
    else links.push({ specifier: url, place: { file, line }, isUrl: true });
  });
  return { trees: trees.filter((tree) => tree !== undefined), links };
}

/** The markup around the scripts is a framework's own, so it is blanked out rather than parsed. Lines keep their numbers. */
function embeddedScripts(file: string, text: string): ts.SourceFile[] {
  return [...text.matchAll(EMBEDDED_SCRIPT)].map((match) => {
    const [, tag, body, fence = "", frontMatter = ""] = match;
    const before = text.slice(0, match.index + (tag ?? fence).length).replace(/[^\n]/g, " ");
    const kind = /lang=["']?[jt]sx/.test(tag ?? "") ? ts.ScriptKind.TSX : ts.ScriptKind.TS;
    return ts.createSourceFile(file, before + (body ?? frontMatter), ts.ScriptTarget.Latest, true, kind);
  });
}

function requestsIn(tree: ts.SourceFile, unknowable: (node: ts.Node) => void): Request[] {
  const requests: Request[] = [];
  const visit = (node: ts.Node): void => {
    const written = specifierOf(node);
    const specifier = written && unwrap(written);
    if (specifier && ts.isStringLiteralLike(specifier))
      requests.push({ specifier: specifier.text, place: placeOf(specifier) });
    else if (specifier) unknowable(specifier);
  };
  forEachNode(tree, visit);
  return requests;
}

/** An import of types alone loads nothing. */
function specifierOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isImportDeclaration(node)) {
    return node.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword ? undefined : node.moduleSpecifier;
  }
  if (ts.isExportDeclaration(node)) return node.isTypeOnly ? undefined : node.moduleSpecifier;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (!ts.isCallExpression(node)) return undefined;
  const { expression } = node;
  const loads =
    expression.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(expression) && expression.text === "require");
  return loads ? node.arguments[0] : undefined;
}

/** In source order, and without recursion, as minified code nests deeper than the stack. */
export function forEachNode(root: ts.Node, visit: (node: ts.Node) => void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
}
