import path from "node:path";
import { helpersFor } from "../../generators/own/helpers.ts";
import { withHeader } from "../../generators/shared/header.ts";
import type { PlannedFile, TargetContext } from "../../generators/target.ts";
import { importedModules, packageFile } from "../../generators/wrappers/package-file.ts";
import { warning, type Place, type Warn } from "../diagnostics/diagnostic.ts";
import { disk, type Files } from "../files/files.ts";
import { OWN_VERSION } from "../files/own-package.ts";
import type { AppSettings } from "../model/app-settings.ts";
import type { Library } from "../model/library.ts";
import { compareText } from "../model/names.ts";
import { chooseTargets } from "./choose-targets.ts";
import { formatDrafts, type Draft } from "./format.ts";
import { checkPaths, type OutputFile } from "./output-file.ts";
import { isWithin, realPath } from "./real-path.ts";
import { Templates } from "./templates.ts";

export interface RenderOptions extends Partial<AppSettings> {
  readonly outDir: string;
  /** The manifest's folder. */
  readonly projectDir: string;
  readonly emit?: "ts" | "js";
  /** Built-in targets to write beside the wrappers. The user's own are always written. */
  readonly targets?: readonly string[];
  /** The folder of the user's templates. */
  readonly templates?: string;
  /** Makes the output a package. */
  readonly packageName?: string;
  readonly packageVersion?: string;
  /** Reads the user's templates. */
  readonly files?: Files;
  readonly warn?: Warn;
  /** Where the manifest names the targets, for their warnings. */
  readonly place?: Place;
  /** Gets each file as soon as it is rendered. */
  readonly onDraft?: (draft: Draft) => void;
}

function contextOf(library: Library, options: RenderOptions): TargetContext {
  const { outDir, projectDir, emit = "ts", packageName, importExtension = "js", serverSafe = false, solid } = options;
  const components = new Map(library.components.map((component) => [component.name, component]));
  const [project, output] = [realPath(projectDir), realPath(outDir)];
  // Tools resolve an import from the real place of the importing file. A path below the project keeps its own links,
  // so that the result doesn't depend on where those lead.
  const anchored = (file: string): string =>
    isWithin(projectDir, file) ? path.join(project, path.relative(projectDir, file)) : realPath(file);
  const from = (folder: string) => (file: string) => path.relative(folder, anchored(file)).split(path.sep).join("/");
  return {
    library,
    emit,
    packageName,
    importExtension,
    serverSafe,
    callDecorators: emit === "js" || options.callDecorators === true,
    solid,
    fromOutput: from(output),
    fromProject: from(project),
    warn: (message, remedy) => options.warn?.(warning(options.place, message, remedy)),
    componentOf({ component }) {
      const info = components.get(component);
      if (!info) throw new Error(`The library has no component "${component}".`);
      return info;
    },
  };
}

function draftOf(file: PlannedFile, context: TargetContext, templates: Templates): Draft {
  const common = { path: file.path, ...(file.optional && { optional: true }) };
  if ("text" in file) return { ...common, text: file.text };
  if ("json" in file) return { ...common, text: `${JSON.stringify(file.json, null, 2)}\n`, isFinal: true };
  const text = templates.render(file.template, file.data, helpersFor(context, file.path));
  const ownTemplate = templates.own.get(file.template);
  return { ...common, text, ...(ownTemplate && { ownTemplate }) };
}

function warnOfLocalImports(library: Library, warn: Warn): void {
  const local = [...importedModules(library)].find((module) => path.isAbsolute(module));
  if (local === undefined) return;
  const message = "The package's wrappers refer to local files such as this one, which `npm pack` leaves out.";
  warn(warning({ file: local, line: 1 }, message, "Publish those files as a package, and name that in the manifest."));
}

/** Every file's text, before formatting. */
export async function renderDrafts(library: Library, options: RenderOptions): Promise<Draft[]> {
  const { outDir, packageName, packageVersion = "0.0.0" } = options;
  const context = contextOf(library, options);
  const templates = new Templates(options.files ?? disk, options.templates);
  const targets = chooseTargets(options.targets ?? [], templates);
  const transpile = context.emit === "js" ? (await import("./transpile.ts")).transpile : (draft: Draft) => [draft];
  const drafts: Draft[] = [];
  for (const target of targets) {
    for (const file of target.files(context)) {
      for (const bare of transpile(draftOf(file, context, templates), outDir)) {
        const draft = { ...bare, text: withHeader(bare.path, file.from ?? [], bare.text) };
        drafts.push(draft);
        options.onDraft?.(draft);
      }
    }
  }
  if (packageName !== undefined) {
    const files = drafts.map((draft) => draft.path).sort(compareText);
    const info = { name: packageName, version: packageVersion, runtimeVersion: OWN_VERSION, targets, files };
    drafts.push(draftOf(packageFile(context, info), context, templates));
    if (options.warn) warnOfLocalImports(library, options.warn);
  }
  checkPaths(drafts, outDir);
  return drafts.sort((a, b) => compareText(a.path, b.path));
}

/** The files that the output folder should hold, sorted by path. Nothing is written. */
export async function render(library: Library, options: RenderOptions): Promise<OutputFile[]> {
  return formatDrafts(await renderDrafts(library, options), options.outDir);
}
