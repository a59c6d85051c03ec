// Reading needs only the compiler's parser, an eighth of its 9 MB. This plugin bundles that part, and leaves the
// installed compiler to the few files that check or emit code.
import { build } from "esbuild";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { forColdRuns } from "./cold-parser.mjs";

const require = createRequire(import.meta.url);
const ts = require("typescript");

const NEEDS_WHOLE_COMPILER = /[\\/]src[\\/](model[\\/]diff|emit|app-imports|deps|review)[\\/]/;
const IMPORT = 'import ts from "typescript";';

/** They give nodes their methods. The compiler also installs classes for symbols and types, which need all the rest. */
const NODE_CLASSES = `setObjectAllocator({
  getNodeConstructor: () => NodeObject,
  getTokenConstructor: () => TokenObject,
  getIdentifierConstructor: () => IdentifierObject,
  getPrivateIdentifierConstructor: () => PrivateIdentifierObject,
  getSourceFileConstructor: () => SourceFileObject,
});`;

/** Points a source file's import of the compiler at the parser, if that is all it needs. */
export function withParserOnly(source, file) {
  if (NEEDS_WHOLE_COMPILER.test(file)) return source;
  return withKindTestsInlined(withEnumsInlined(source)).replace(IMPORT, 'import * as ts from "typescript-parser";');
}

export const compiler = {
  name: "compiler",
  setup(plugin) {
    plugin.onResolve({ filter: /^typescript-parser$/ }, async () => ({ path: await parserFile() }));

    // Node scans a CommonJS module for its export names before an `import` of it. For the compiler that costs as
    // much as loading it, and `require` skips the scan.
    plugin.onResolve({ filter: /^typescript$/ }, () => ({ path: "typescript", namespace: "required" }));
    plugin.onLoad({ filter: /./, namespace: "required" }, () => ({
      contents: `export default process.getBuiltinModule("node:module").createRequire(import.meta.url)("typescript");`,
    }));
  },
};

/** A `switch` over numbers is a jump, and one over properties is a row of lookups. */
function withEnumsInlined(source) {
  return source.replace(/\bts\.([A-Z]\w+)\.(\w+)/g, (text, type, member) => {
    return typeof ts[type]?.[member] === "number" ? `${ts[type][member]} /* ${member} */` : text;
  });
}

/** `ts.isBlock(node)` is one comparison, and costs a call until V8 has optimised its caller. */
function withKindTestsInlined(source) {
  return source.replace(/\bts\.(is\w+)\(([\w.]+)\)/g, (text, test, node) => {
    const kind = /^function \w+\(node\) \{\s*return node\.kind === (\d+) \/\* \w+ \*\/;\s*\}$/.exec(ts[test])?.[1];
    return kind ? `(${node}.kind === ${kind})` : text;
  });
}

function namesInUse() {
  const files = fs.readdirSync("src", { recursive: true }).map((file) => path.resolve("src", file));
  const readers = files.filter((file) => file.endsWith(".ts") && !NEEDS_WHOLE_COMPILER.test(file));
  const text = withEnumsInlined(readers.map((file) => fs.readFileSync(file, "utf8")).join("\n"));
  return [...new Set(text.match(/(?<=\bts\.)\w+/g))].filter((name) => name in ts).sort();
}

let made;
/** Making it takes a few seconds, so it is kept for the next build. */
export function parserFile() {
  return (made ??= (async () => {
    const names = namesInUse();
    const makers = [import.meta.filename, require.resolve("./cold-parser.mjs")].map((file) => fs.readFileSync(file));
    const key = createHash("sha256").update(`${ts.version} ${names} ${makers}`);
    const file = path.resolve(".cache", key.digest("hex").slice(0, 12), "typescript-parser.js");
    if (fs.existsSync(file)) return file;
    const stdin = { contents: shakeable(fs.readFileSync(require.resolve("typescript"), "utf8"), names) };
    const { outputFiles } = await build({ stdin, bundle: true, format: "esm", platform: "node", write: false });
    if (outputFiles[0].text.includes("function createTypeChecker("))
      throw new Error("The reader uses a part of the compiler that needs the type checker.");
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, forColdRuns(withoutUnusedMessages(outputFiles[0].text)));
    return file;
  })());
}

function withoutUnusedMessages(code) {
  const used = new Set(code.match(/(?<=\bDiagnostics\.)\w+/g));
  return code.replace(/^ {2}(\w+): diag\(.*\),?\n/gm, (line, name) => (used.has(name) ? line : ""));
}

/**
 * The compiler as a module that exports the names, and from which a bundler can drop all else. It is published as one
 * function whose statements have effects, so each becomes part of the pure initializer of the variable that it sets up.
 */
function shakeable(source, names) {
  const tree = ts.createSourceFile("typescript.js", source, ts.ScriptTarget.Latest);
  const bodyOf = (node) => (ts.isBlock(node) ? node : node.forEachChild(bodyOf));
  const { statements } = bodyOf(tree.statements.at(-1));
  const textOf = (node) => node.getText(tree);

  const setUps = new Map();
  for (const text of statements.filter(ts.isExpressionStatement).map(textOf)) {
    const [, ...owners] = /^__export\((\w+),|^(\w+)\.\w+ = |\((\w+) \|\| \(\3 = \{\}\)\);$/.exec(text) ?? [];
    const owner = owners.find(Boolean);
    if (owner) setUps.set(owner, `${setUps.get(owner) ?? ""}\n${text}`);
  }
  const declare = (declaration) => {
    const [name, value] = [textOf(declaration.name), declaration.initializer];
    const body = setUps.has(name)
      ? `{ var ${textOf(declaration)};${setUps.get(name)}\nreturn ${name}; }`
      : value && `(${textOf(value)})`;
    return body ? `var ${name} = /* @__PURE__ */ (() => ${body})();` : `var ${name};`;
  };
  const kept = statements.flatMap((statement) => {
    if (ts.isVariableStatement(statement)) return statement.declarationList.declarations.map(declare);
    // What is left sets up the language service and the host.
    return ts.isFunctionDeclaration(statement) ? textOf(statement) : [];
  });
  const localName = (name) => new RegExp(`^  ${name}: \\(\\) => (\\w+)`, "m").exec(source)[1];
  return `${kept.join("\n")}\n${NODE_CLASSES}\nexport { ${names.map((name) => `${localName(name)} as ${name}`)} };`;
}
