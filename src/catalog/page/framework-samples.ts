import type { Json } from "../../model/observed/observations.ts";
import type { Framework } from "../site-data.ts";
import {
  type CodeChild,
  type CodeNode,
  escapeHtml,
  htmlAttribute,
  indent,
  literal,
  nodesIn,
  printMarkup,
  templateLiteral,
} from "./code-tree.ts";

interface Sample {
  readonly title: string;
  print(tree: readonly CodeChild[]): string;
}

/** A setting under the name that a framework has for it. `isInput`: the framework's component declares it. */
interface Prop {
  readonly name: string;
  readonly value: Json | undefined;
  readonly isInput: boolean;
}

const REACT_NAMES = new Map(
  Object.entries({
    class: "className",
    for: "htmlFor",
    tabindex: "tabIndex",
    maxlength: "maxLength",
    readonly: "readOnly",
    colspan: "colSpan",
    autocomplete: "autoComplete",
    srcset: "srcSet",
  }),
);

const isWrapped = (node: CodeNode, framework: Framework): boolean =>
  node.docs?.usage.frameworks[framework] !== undefined;

function propsOf(node: CodeNode, framework: Framework): Prop[] {
  const usage = node.docs?.usage.frameworks[framework];
  const renamed = new Map(usage?.renamed);
  return node.settings.flatMap(({ attribute, property, value }) => {
    const name = (usage && property) ?? attribute!;
    const isInput =
      usage !== undefined && (property !== undefined || (renamed.has(name) && !/^(class|style)$/.test(name)));
    return usage && attribute === "is" ? [] : { name: (isInput && renamed.get(name)) || name, value, isInput };
  });
}

function nameOf(node: CodeNode, framework: Framework): string {
  return isWrapped(node, framework) ? node.docs!.usage.className : node.name;
}

function importsOf(tree: readonly CodeChild[], framework: Framework, suffix = ""): { names: string[]; code: string } {
  const usages = [...new Set(nodesIn(tree).flatMap((node) => (isWrapped(node, framework) ? node.docs!.usage : [])))];
  return {
    names: usages.map(({ className }) => className + suffix),
    code: usages
      .map((each) => `import { ${each.className + suffix} } from ${literal(each.frameworks[framework]!.module)};`)
      .join("\n"),
  };
}

function jsxAttribute(name: string, value: Json | undefined): string {
  if (value === true) return name;
  return typeof value === "string" && !/["&{}\n]/.test(value) ? `${name}="${value}"` : `${name}={${literal(value)}}`;
}

function reactAttribute({ name, value, isInput }: Prop): string {
  if (isInput) return jsxAttribute(name, value);
  if (name !== "style")
    return jsxAttribute(
      REACT_NAMES.get(name) ?? name,
      value === "" && !/^(alt|value|class)$/.test(name) ? true : value,
    );
  const pairs = [...String(value).matchAll(/([\w-]+)\s*:\s*((?:[^;(]|\([^)]*\))+)/g)].map(([, key, text]) => {
    return [
      key!.startsWith("--") ? key : key!.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()),
      text!.trim(),
    ];
  });
  return `style={${literal(Object.fromEntries(pairs))}${String(value).includes("--") ? " as React.CSSProperties" : ""}}`;
}

/** All but React take HTML's own attributes as they are. */
function htmlLikeAttribute({ name, value, isInput }: Prop): string {
  return !isInput && value === "" ? name : jsxAttribute(name, value);
}

/** Markup with expressions in braces, as JSX and Svelte have it. */
function bracedMarkup(tree: readonly CodeChild[], framework: Framework, closesItself: boolean): string {
  const attribute = framework === "react" ? reactAttribute : htmlLikeAttribute;
  return printMarkup(tree, {
    start: (node) => [nameOf(node, framework), ...propsOf(node, framework).map(attribute)],
    text: (words) => escapeHtml(words).replace(/[{}]/g, '{"$&"}'),
    closesItself,
  });
}

function jsxComponent(tree: readonly CodeChild[], framework: Framework): string {
  const imports = importsOf(tree, framework).code;
  const markup = bracedMarkup(tree, framework, true);
  const roots = tree.filter((child) => typeof child !== "string" || child.trim());
  const jsx = roots.length > 1 ? `<>\n${indent(markup)}\n</>` : markup;
  return `${imports}\n\nexport function Example() {\n  return ${jsx.includes("\n") ? `(\n${indent(jsx, 4)}\n  )` : jsx};\n}`;
}

/** Vue and Angular both take an expression in an attribute, under a marked name. */
function templateAttribute({ name, value, isInput }: Prop, bound: (name: string) => string): string {
  if (value === true || (!isInput && value === "")) return name;
  if (typeof value === "string" && value !== "" && !value.includes("{{")) return htmlAttribute(name, value);
  return htmlAttribute(bound(name), literal(value, "'"));
}

/** Vue names a slot on a `<template>`, not on the child. */
function withVueSlots(child: CodeChild, parent?: CodeNode): CodeChild {
  if (typeof child === "string") return child;
  const node = { ...child, children: child.children.map((each) => withVueSlots(each, child)) };
  const slot = child.settings.find(({ attribute }) => attribute === "slot")?.value;
  const sharesSlot = (each: CodeChild): boolean =>
    typeof each !== "string" &&
    each !== child &&
    each.settings.some(({ attribute, value }) => attribute === "slot" && value === slot);
  if (!parent?.docs?.tables.slots?.some(({ name }) => name === slot) || parent.children.some(sharesSlot)) return node;
  const content = { ...node, settings: child.settings.filter(({ attribute }) => attribute !== "slot") };
  return { name: "template", isSubject: false, settings: [{ attribute: `#${slot}`, value: "" }], children: [content] };
}

export const FRAMEWORK_SAMPLES: Readonly<Record<Framework, Sample>> = {
  react: { title: "React", print: (tree) => jsxComponent(tree, "react") },
  solid: { title: "Solid", print: (tree) => jsxComponent(tree, "solid") },
  preact: { title: "Preact", print: (tree) => jsxComponent(tree, "preact") },
  svelte: {
    title: "Svelte",
    print: (tree) =>
      `<script lang="ts">\n${indent(importsOf(tree, "svelte").code)}\n</script>\n\n${bracedMarkup(tree, "svelte", false)}`,
  },
  vue: {
    title: "Vue",
    print(tree) {
      const markup = printMarkup(
        tree.map((child) => withVueSlots(child)),
        {
          start: (node) => [
            nameOf(node, "vue"),
            ...propsOf(node, "vue").map((each) => templateAttribute(each, (name) => `:${name}`)),
          ],
          text: (words) => escapeHtml(words).replaceAll("{{", "&#123;&#123;"),
          closesItself: true,
        },
      );
      return `<script setup lang="ts">\n${importsOf(tree, "vue").code}\n</script>\n\n<template>\n${indent(markup)}\n</template>`;
    },
  },
  angular: {
    title: "Angular",
    print(tree) {
      const { names, code } = importsOf(tree, "angular", "Directive");
      const markup = printMarkup(tree, {
        start: (node) => [
          node.name,
          ...[node.docs?.usage.frameworks.angular?.marker ?? []].flat(),
          ...propsOf(node, "angular").map((each) => templateAttribute(each, (name) => `[${name}]`)),
        ],
        text: (words) => escapeHtml(words).replace(/[{}@]/g, "{{ '$&' }}"),
        closesItself: false,
      });
      const options = `selector: "app-example",\nimports: [${names.join(", ")}],\ntemplate: ${templateLiteral(`\n${indent(markup)}\n`)},`;
      return `import { Component } from "@angular/core";\n${code}\n\n@Component({\n${indent(options)}\n})\nexport class Example {}`;
    },
  },
};
