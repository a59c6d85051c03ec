import type ts from "typescript";
import { AppFile, kindOfFile } from "../app-uses/app-file.ts";
import { type FoundFile, looksGenerated } from "../app-uses/find-files.ts";
import { parseScript, readAppFile, unlessUnreadable } from "../app-uses/read-app-file.ts";
import { readTemplate, type Template } from "../app-uses/read-template.ts";
import type { Script } from "../app-uses/script-templates.ts";
import { textOfFile, textOfLiteral } from "../app-uses/template-text.ts";
import { type Warn, warning } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";
import { compareText } from "../model/names.ts";
import { Workspace } from "../modules/workspace.ts";
import { SyntaxCache } from "../syntax/syntax.ts";
import { polymerComponentsIn } from "./components.ts";
import { mistakesIn } from "./element-rules.ts";
import type { CheckFinding, CheckReport, Mistake } from "./finding.ts";
import { hostMembersOf, type HostSources } from "./host-members.ts";
import { unknownMembers } from "./host-rules.ts";
import type { Knowledge } from "./knowledge.ts";
import { isSilenced } from "./silence.ts";

/** Reads one file at a time and keeps only its findings, so that memory doesn't grow with the app. */
export function checkFiles(
  found: readonly FoundFile[],
  knowledge: Knowledge,
  warn: Warn,
): Omit<CheckReport, "warnings"> {
  const findings = new Map<string, CheckFinding>();
  const checked = new Set<string>();
  const sources = hostSources(knowledge, warn);
  let uses = 0;

  function report(file: AppFile, mistakes: readonly Mistake[]): void {
    for (const { rule, message, remedy, offset } of mistakes.filter((each) => !isSilenced(file, each))) {
      const severity = rule === "deprecated" ? "warning" : "error";
      const finding = { severity, rule, message, remedy, place: file.placeAt(offset) } as const;
      // Two components may share a template.
      findings.set(`${file.path}:${offset}:${message}`, finding);
    }
  }

  function checkTemplate(file: AppFile, template: Template): void {
    for (const use of template.uses) {
      if (knowledge.library.elements.has(use.tag)) uses++;
      report(file, mistakesIn(use, knowledge));
    }
  }

  function checkComponents(file: AppFile, script: Script, tagged: readonly Template[]): void {
    for (const { tag, host, template: source } of polymerComponentsIn(script)) {
      const owner = typeof source === "string" ? unlessUnreadable(source, warn, () => AppFile.read(source)) : file;
      if (!owner) continue;
      const text = typeof source === "string" ? textOfFile(owner) : textOfLiteral(source, script.offset);
      const template = readTemplate(text, "polymer");
      const isNew =
        owner === file
          ? !tagged.some((each) => each.source.offsetInFile(0) === text.offsetInFile(0))
          : !checked.has(owner.path);
      if (isNew) checkTemplate(owner, template);
      checked.add(owner.path);
      report(owner, unknownMembers(template, tag, hostMembersOf(host, sources)));
    }
  }

  function checkFile({ path, isNamed }: FoundFile): void {
    const file = AppFile.read(path);
    if (!isNamed && looksGenerated(file)) return;
    const { templates, scripts } = readAppFile(file, warn);
    for (const template of templates) checkTemplate(file, template);
    for (const script of scripts) checkComponents(file, script, templates);
    checked.add(path);
  }

  const ofKinds = (...kinds: string[]): FoundFile[] =>
    found.filter(({ path }) => kinds.includes(kindOfFile(path) ?? ""));
  // Scripts come first, since they tell which HTML files are the templates of components.
  for (const each of [...ofKinds("script"), ...ofKinds("html", "component")]) {
    if (!checked.has(each.path)) unlessUnreadable(each.path, warn, () => checkFile(each));
  }
  for (const { path: file } of ofKinds("", "style").filter(({ isNamed }) => isNamed)) {
    warn(warning({ file, line: 1 }, "This kind of file has no markup to check.", "Name HTML files or scripts."));
  }
  return { files: checked.size, uses, findings: [...findings.values()].sort(byPlace) };
}

function hostSources({ library }: Knowledge, warn: Warn): HostSources {
  const { resolver } = new Workspace(disk, new SyntaxCache());
  const modules = new Map<string, ts.SourceFile | undefined>();
  return {
    behaviors: library.behaviors,
    moduleOf(specifier, importer) {
      const file = specifier.startsWith(".") ? resolver.resolve(specifier, importer) : undefined;
      if (!file || modules.has(file)) return modules.get(file ?? "");
      const script = unlessUnreadable(file, warn, () => parseScript(AppFile.read(file)));
      modules.set(file, script?.tree);
      return script?.tree;
    },
  };
}

function byPlace({ place: a }: CheckFinding, { place: b }: CheckFinding): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
}
