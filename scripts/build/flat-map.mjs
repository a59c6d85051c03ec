// V8's own `flatMap` is several times slower than a loop, and the reader calls it for nearly every fact.
import { createRequire } from "node:module";

const ts = createRequire(import.meta.url)("typescript");

/** The folders whose code is hot. None has a function that is sent to a browser as text, where the helper is missing. */
const HOT = /[\\/](src[\\/](analysis|cache|dialects|model|modules|sources|syntax|types)|generators)[\\/]/;

const HELPER = `
function $flatMap(list, map) {
  const result = [];
  list.forEach((item, index) => {
    const mapped = map(item, index, list);
    if (Array.isArray(mapped)) for (let at = 0; at < mapped.length; at++) result.push(mapped[at]);
    else result.push(mapped);
  });
  return result;
}`;

/** Turns `list.flatMap(map)` into `$flatMap(list, map)`. */
export function withFlatMapAsLoop(source, file) {
  if (!HOT.test(file.slice(process.cwd().length)) || !source.includes(".flatMap")) return source;
  const tree = ts.createSourceFile(file, source, ts.ScriptTarget.Latest);
  const edits = [];
  const visit = (node) => {
    const callee = ts.isCallExpression(node) && !ts.isOptionalChain(node) && node.expression;
    if (callee && ts.isPropertyAccessExpression(callee) && callee.name.text === "flatMap") {
      const start = node.getStart(tree);
      edits.push([start, start, "$flatMap("], [callee.expression.end, node.arguments.pos, ","]);
    }
    ts.forEachChild(node, visit);
  };
  visit(tree);
  const apply = (text, [start, end, replacement]) => text.slice(0, start) + replacement + text.slice(end);
  return edits.sort(([a], [b]) => b - a).reduce(apply, source) + HELPER;
}
