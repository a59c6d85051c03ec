import {
  type CodeChild,
  type CodeNode,
  codeTree,
  escapeHtml,
  htmlAttribute,
  indent,
  keyText,
  literal,
  nodesIn,
  printMarkup,
  type Setting,
  type Syntax,
  templateLiteral,
} from "./code-tree.ts";
import { FRAMEWORK_SAMPLES } from "./framework-samples.ts";
import type { PlaygroundState } from "./playground-state.ts";

/** By the name of each language, a function that gives the code for the current state. */
export function codeSamples(state: PlaygroundState): Map<string, () => string> {
  const tree = codeTree(state);
  const frameworks = state.site.index.frameworks.filter((framework) => state.docs.usage.frameworks[framework]);
  return new Map([
    ["HTML", () => htmlSample(tree)],
    ["Wrapper", () => wrapperSample(tree)],
    ...frameworks.map((each) => [FRAMEWORK_SAMPLES[each].title, () => FRAMEWORK_SAMPLES[each].print(tree)] as const),
  ]);
}

/** `false` and plain data can't be told in an attribute. */
function fitsAttribute({ attribute, value }: Setting): boolean {
  return attribute !== undefined && (value === true || typeof value === "string" || typeof value === "number");
}

const HTML: Syntax = {
  start: ({ name, settings, isSubject }) => [
    name,
    ...settings
      .filter((each) => fitsAttribute(each) || !isSubject)
      .map(({ attribute, value }) =>
        htmlAttribute(attribute!, value === true ? "" : typeof value === "string" ? value : JSON.stringify(value)),
      ),
  ],
  text: escapeHtml,
  closesItself: false,
};

const subjectOf = (tree: readonly CodeChild[]): CodeNode => nodesIn(tree).find(({ isSubject }) => isSubject)!;

function htmlSample(tree: readonly CodeChild[]): string {
  const { settings, docs, name } = subjectOf(tree);
  const assignments = settings
    .filter((each) => !fitsAttribute(each))
    .map(({ property = "", value }) => {
      return `element${keyText(property) === property ? `.${property}` : `[${literal(property)}]`} = ${literal(value)};`;
    });
  if (assignments.length === 0) return printMarkup(tree, HTML);
  const selector = name === docs!.tag ? CSS.escape(name) : `[is=${CSS.escape(docs!.tag)}]`;
  const script = [`const element = document.querySelector(${literal(selector)});`, ...assignments].join("\n");
  return `${printMarkup(tree, HTML)}\n\n<script type="module">\n${indent(script)}\n</script>`;
}

function wrapperSample(tree: readonly CodeChild[]): string {
  const subject = subjectOf(tree);
  const { settings, children, docs } = subject;
  const { className } = docs!.usage;
  const usages = [...new Set(nodesIn([subject]).flatMap((node) => node.docs?.usage ?? []))];
  const imports = usages.map(({ className: name, module, needsLoad }) =>
    needsLoad || name === className ? `import { ${name} } from ${literal(module)};` : `import ${literal(module)};`,
  );
  const properties = settings.flatMap(({ property, value }) =>
    property === undefined ? [] : `${keyText(property)}: ${literal(value)}`,
  );
  const argument =
    properties.length > 2
      ? `{\n${indent(properties.join(",\n"))},\n}`
      : properties.length > 0
        ? `{ ${properties.join(", ")} }`
        : "";
  const markup = printMarkup(children, HTML);
  const isText = children.every((child) => typeof child === "string");
  const lines = [
    ...usages.flatMap((usage) => (usage.needsLoad ? `await ${usage.className}.load();` : [])),
    `const element = ${className}.create(${argument});`,
    ...settings.flatMap(({ attribute, property, value }) =>
      property === undefined && attribute !== "is"
        ? `element.setAttribute(${literal(attribute)}, ${literal(value)});`
        : [],
    ),
    markup &&
      (isText
        ? `element.append(${literal(children.join("").replace(/\s+/g, " ").trim())});`
        : `element.innerHTML = ${templateLiteral(`\n${indent(markup)}\n`)};`),
    "document.body.append(element);",
  ];
  return `${imports.join("\n")}\n\n${lines.filter(Boolean).join("\n")}`;
}
