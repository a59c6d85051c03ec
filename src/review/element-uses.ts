import path from "node:path";
import ts from "typescript";
import type { AppFile } from "../app-uses/app-file.ts";
import { foldName } from "../app-uses/binding-target.ts";
import { bindingOf } from "../app-uses/bindings.ts";
import type { ElementUse } from "../app-uses/element-use.ts";
import { type Imported, importsIn } from "../app-uses/imports.ts";
import type { AppFileContent } from "../app-uses/read-app-file.ts";
import { readTemplate } from "../app-uses/read-template.ts";
import { nodesOf, type Script, syntaxOfTemplate } from "../app-uses/script-templates.ts";
import { HOLE, textOfLiteral } from "../app-uses/template-text.ts";
import { disk } from "../files/files.ts";
import { findPackage } from "../sources/npm-project.ts";
import type { BreakingChanges } from "./breaking-changes.ts";

/** Every element that a file writes as a tag. A framework's component for a wrapped element gets that element's tag. */
export function elementUsesIn(file: AppFile, content: AppFileContent, breaking: BreakingChanges): ElementUse[] {
  const { templates, scripts } = content;
  const components = new Map<string, string>();
  for (const [local, imported] of scripts.flatMap(({ tree }) => [...importsIn(tree)])) {
    const tag = tagOfImport(imported, file.path, breaking);
    if (tag) components.set(foldName(local), tag);
  }
  const uses = [...templates.flatMap((each) => each.uses), ...scripts.flatMap((each) => usesInScript(each, breaking))];
  const renamed = new Map<ElementUse | undefined, ElementUse>();
  for (const use of uses) {
    const tag = (use.syntax === "framework" && components.get(foldName(use.tag))) || use.tag;
    const named = { ...use, tag, parent: renamed.get(use.parent), children: [] };
    named.parent?.children.push(named);
    renamed.set(use, named);
  }
  return [...renamed.values()];
}

/** The element whose wrapper or component is imported. Another package's class of the same name is not one. */
export function tagOfImport({ from, name }: Imported, importer: string, breaking: BreakingChanges): string | undefined {
  const tag = breaking.tagsByClass.get(name);
  const packageName = /^(@[^/]+\/)?[^./][^/]*/.exec(from)?.[0];
  if (!tag || !packageName || breaking.packages.has(packageName)) return tag;
  const folder = findPackage(packageName, path.dirname(importer));
  return !folder || disk.kind(path.join(folder, "custom-elements.json")) ? tag : undefined;
}

/** JSX, and markup in strings, such as `innerHTML` and Angular's inline templates. */
function usesInScript({ tree, offset }: Script, breaking: BreakingChanges): ElementUse[] {
  const hasChangedTag = (text: string): boolean =>
    [...text.matchAll(/<([\w-]+)/g)].some(([, tag = ""]) => breaking.elements.has(tag));
  const inJsx = new Map<ts.Node | undefined, ElementUse>();
  const inStrings: ElementUse[] = [];
  for (const node of nodesOf(tree)) {
    if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node)) {
      const parent = inJsx.get(ts.findAncestor(node.parent, ts.isJsxElement));
      inJsx.set(node, jsxUse(ts.isJsxElement(node) ? node.openingElement : node, offset, parent));
    } else if (ts.isStringLiteral(node) || ts.isTemplateLiteral(node)) {
      const isRead = ts.isTaggedTemplateExpression(node.parent) && syntaxOfTemplate(node.parent);
      if (isRead || !hasChangedTag(node.getText())) continue;
      inStrings.push(...readTemplate(textOfLiteral(node, offset), "framework").uses);
    }
  }
  return [...inJsx.values(), ...inStrings];
}

function jsxUse(tag: ts.JsxOpeningLikeElement, base: number, parent: ElementUse | undefined): ElementUse {
  const bindings = tag.attributes.properties.filter(ts.isJsxAttribute).flatMap(({ name, initializer }) => {
    const inner = initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
    const value = !inner ? "" : ts.isStringLiteralLike(inner) || ts.isNumericLiteral(inner) ? inner.text : HOLE;
    return bindingOf({ name: name.getText(), value, offset: base + name.getStart() }, "framework") ?? [];
  });
  const [name, offset] = [tag.tagName.getText().toLowerCase(), base + tag.tagName.getStart()];
  return { tag: name, offset, syntax: "framework", bindings, parent, children: [], hasComputedContent: true };
}
