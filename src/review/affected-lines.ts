import path from "node:path";
import { AppFile } from "../app-uses/app-file.ts";
import { findAppFiles, looksGenerated } from "../app-uses/find-files.ts";
import { readAppFile, unlessUnreadable } from "../app-uses/read-app-file.ts";
import type { Warn } from "../diagnostics/diagnostic.ts";
import { compareChanges } from "../model/diff/change.ts";
import type { AffectedLine } from "../model/diff/diff-libraries.ts";
import { compareText } from "../model/names.ts";
import { type AppScript, programsOf } from "./app-programs.ts";
import { BreakingChanges, type Comparison, type Hit } from "./breaking-changes.ts";
import { hitsInCode, mayHaveHits } from "./code-hits.ts";
import { ElementFinder } from "./element-finder.ts";
import { elementUsesIn } from "./element-uses.ts";
import { hitsInMarkup } from "./markup-hits.ts";
import { hitsInText } from "./text-hits.ts";

export interface AppOptions {
  readonly app: readonly string[];
  readonly cwd: string;
  readonly warn: Warn;
}

/** The lines of an app that a breaking change touches: in markup, in style sheets and in code. */
export function affectedLines(comparison: Comparison, { app, cwd, warn }: AppOptions): AffectedLine[] {
  const found = findAppFiles(app);
  const breaking = new BreakingChanges(comparison);
  if (breaking.all.length === 0) return [];

  const lines = new Map<string, AffectedLine>();
  const record = (file: AppFile, hits: readonly Hit[]): void => {
    for (const { offset, change } of hits) {
      const { line, column } = file.placeAt(offset);
      const known = lines.get(`${file.path}:${line}`);
      lines.set(`${file.path}:${line}`, {
        file: path.relative(cwd, file.path).replaceAll(path.sep, "/"),
        line,
        column: Math.min(column, known?.column ?? column),
        text: file.lineText(line).trim(),
        changes: [...new Set([...(known?.changes ?? []), change])].sort(compareChanges),
      });
    }
  };

  const scripts: AppScript[] = [];
  const tagsById = new Map<string, string[]>();
  for (const { path: name, isNamed } of found) {
    unlessUnreadable(name, warn, () => {
      const file = AppFile.read(name);
      if (!isNamed && looksGenerated(file)) return;
      record(file, hitsInText(file, breaking));
      const content = readAppFile(file, warn);
      for (const use of elementUsesIn(file, content, breaking)) {
        record(file, hitsInMarkup(use, file, breaking));
        const id = use.bindings.find((binding) => /^(id|ref)$/.test(binding.name))?.literal;
        if (id && breaking.tags.has(use.tag)) tagsById.set(id, [...(tagsById.get(id) ?? []), use.tag]);
      }
      for (const { tree, offset } of content.scripts.filter((each) => mayHaveHits(each.tree, breaking))) {
        scripts.push({ file, offset, name: tree.fileName, text: tree.text });
      }
    });
  }
  for (const { checker, trees } of programsOf(scripts)) {
    const finder = new ElementFinder(checker, breaking, tagsById);
    for (const [{ file, offset }, tree] of trees) {
      const hits = hitsInCode(tree, finder, breaking);
      record(
        file,
        hits.map((hit) => ({ ...hit, offset: offset + hit.offset })),
      );
    }
  }
  return [...lines.values()].sort((a, b) => compareText(a.file, b.file) || a.line - b.line);
}
