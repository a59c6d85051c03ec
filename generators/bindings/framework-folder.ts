import { fileStem } from "../../src/model/file-names.ts";
import type { ElementApi } from "../../src/model/library.ts";
import { NOTICE } from "../shared/header.ts";
import { withExtension } from "../shared/module-scope.ts";
import { stringLiteral } from "../shared/text.ts";
import type { PlannedFile, TargetContext } from "../target.ts";
import type { SupportView } from "./support-code.ts";
import type { IndexView, StandInView } from "./views.ts";

const SHARED_SUPPORT = ["bindings/element-spec.ts", "bindings/element-link.ts"];

/** For a framework whose support code sorts its props with `PropSorter`. */
export const PROPS_SUPPORT: readonly string[] = ["react/binding.ts", "bindings/props.ts"];

/** The elements for a framework that can't create a customized built-in. Each of those gets a warning. */
export function autonomousElements(context: TargetContext, binding: string, reason: string): ElementApi[] {
  for (const { tag, extends: builtIn } of context.library.elements) {
    if (!builtIn) continue;
    const message = `<${builtIn} is="${tag}"> has no ${binding}, as ${reason}.`;
    context.warn(message, "Create it with its wrapper, or leave it out with `excludes`.");
  }
  return context.library.elements.filter((element) => !element.extends);
}

export interface FolderOptions {
  readonly folder: string;
  readonly elements: readonly ElementApi[];
  /** The templates of the framework's own support code. */
  readonly support: readonly string[];
  /** The name of a module that types the plain tags, for the index to bring along. */
  readonly tags?: string;
}

/**
 * Most elements can't be imported without a DOM, and a static import can't be conditional. So each module imports a
 * stand-in that loads the wrapper on request, and bundlers for the browser put the wrapper itself in its place.
 */
function packageFile({ folder, elements }: FolderOptions, { emit }: TargetContext): PlannedFile {
  // esbuild looks a path up as it is written, and Vite as it is resolved.
  const swaps = elements
    .map(({ tag }) => fileStem(tag))
    .flatMap((stem) => ["js", emit].map((extension) => [`./server/${stem}.${extension}`, `../${stem}.${emit}`]));
  const json = {
    "//": NOTICE,
    type: "module",
    // Lets a bundler drop the elements that an app doesn't take from the index.
    sideEffects: false,
    browser: Object.fromEntries(swaps),
  };
  return { path: `${folder}/package.json`, json };
}

/** All that a framework's folder holds besides the module for each element. */
export function folderFiles(options: FolderOptions, context: TargetContext): PlannedFile[] {
  const { folder, elements, support } = options;
  const specifier = (stem: string): string => stringLiteral(withExtension(`${stem}.ts`, context.importExtension));
  const index: IndexView = {
    specifiers: elements.map(({ tag }) => specifier(`./${fileStem(tag)}`)),
    tags: options.tags && specifier(`./${options.tags}`),
  };
  const supportView: SupportView = { precompiled: context.emit === "js", importExtension: context.importExtension };
  return [
    { path: `${folder}/index.ts`, template: "bindings/index", data: index },
    packageFile(options, context),
    ...[...SHARED_SUPPORT, ...support].map((template) => ({
      path: `${folder}/support/${template.split("/").at(-1)}`,
      template,
      data: supportView,
    })),
    ...elements.map(({ tag, className }) => {
      const data: StandInView = { className, specifier: specifier(`../../${fileStem(tag)}`) };
      return { path: `${folder}/server/${fileStem(tag)}.ts`, template: "bindings/stand-in", data };
    }),
  ];
}
