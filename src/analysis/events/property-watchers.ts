import ts from "typescript";
import type { Layer } from "../../dialects/dialect.ts";
import { memoize } from "../../syntax/memoize.ts";
import { branchesOf } from "./execution-order.ts";

/** A method that a framework calls when a property changes. */
export type Watcher = readonly [method: string, property: string];

/** `@watch("a") m()`, as source and as compiled; then Stencil's table, `{ a: ["m"] }` or `{ a: [{ m: 0 }] }`. */
const DECORATED =
  /\(\[?((?:\s*["'][\w$]+["'],?)+)[^()]*\)\s*(?:\],\s*[\w$]+\.prototype,\s*["']([\w$]+)|(?:async\s+)?([\w$]+)\()/g;
// This pattern and the next start at the colon and look back for the name, which is faster than trying each letter.
const LISTED = /:(?<=([\w$]+)["']?:)\s*\[\s*(?:["']([\w$]+)["']|\{\s*["']?([\w$]+)["']?:\s*\d)/g;
/** Polymer's `a: { observer: "m" }`. */
const OBSERVED = /:(?<=([\w$]+):)\s*\{[^{}]*\bobserver:\s*["']([\w$]+)/g;

/** How far after a class its compiled decorators and metadata are looked for. */
const MAX_TRAILER = 6000;

const watchersAt = memoize((node: ts.Node): Watcher[] => {
  const { text } = node.getSourceFile();
  const [trailer = ""] = text.slice(node.end, node.end + MAX_TRAILER).split(/\bclass\b[\s\w$]*(?:extends|\{)/);
  const code = text.slice(node.pos, node.end) + trailer;
  const decorated = [...code.matchAll(DECORATED)].flatMap(([, names = "", compiled, source]) =>
    (names.match(/[\w$]+/g) ?? []).map((name): Watcher => [compiled ?? source ?? "", name]),
  );
  const listed = [...code.matchAll(LISTED), ...code.matchAll(OBSERVED)].map(([, name = "", method, keyed]): Watcher => [
    method ?? keyed ?? "",
    name,
  ]);
  return [...decorated, ...listed];
});

/** Read from the text, since what such a decorator leaves on the class is a wrapper around the update callback. */
export function watchersOf({ type, members }: Layer): Watcher[] {
  const { node } = type ?? members;
  return node ? watchersAt(node) : [];
}

/** Callbacks that a framework calls for any property, and that tell them apart by name. */
export const UPDATES =
  /^(updated?|willUpdate|requestUpdate|attributeChangedCallback|_?propertiesChanged|shouldUpdate)$/;

/** The properties or attributes whose change runs this node, which is in the member of that name. */
export function watchedBy(node: ts.Node, root: ts.Node, member: string, watchers: readonly Watcher[]): string[] {
  if (ts.isSetAccessor(root)) return [member];
  if (UPDATES.test(member)) {
    const named = branchesOf(node, root).map(({ branch, condition }) => {
      const isOtherwise = ts.isIfStatement(branch.parent) && branch.parent.elseStatement === branch;
      return isOtherwise
        ? []
        : [...condition.getText().matchAll(/(?:^|has\(|==\s*)["'`]([\w$-]+)["'`]|["'`]([\w$-]+)["'`]\s*==/g)];
    });
    return named.flat().map(([, after, before]) => after ?? before ?? "");
  }
  const byName = /^_*(.+)Changed$/.exec(member)?.[1];
  const listed = watchers.filter(([method]) => method === member).map(([, property]) => property);
  return byName ? [byName, ...listed] : listed;
}
