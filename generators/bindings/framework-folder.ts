import { fileStem } from "../../src/model/file-names.ts";
import type { ElementApi } from "../../src/model/library.ts";
import { NOTICE } from "../shared/header.ts";
import { stringLiteral } from "../shared/text.ts";
import type { PlannedFile, TargetContext } from "../target.ts";
import type { IndexView, StandInView } from "./views.ts";

const SHARED_SUPPORT = ["bindings/element-spec.ts", "bindings/element-link.ts"];

export interface FolderOptions {
  readonly folder: string;
  readonly elements: readonly ElementApi[];
  /** The templates of the framework's own support code. */
  readonly support: readonly string[];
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
  const index: IndexView = { specifiers: elements.map(({ tag }) => stringLiteral(`./${fileStem(tag)}.js`)) };
  return [
    { path: `${folder}/index.ts`, template: "bindings/index", data: index },
    packageFile(options, context),
    ...[...SHARED_SUPPORT, ...support].map((template) => ({
      path: `${folder}/support/${template.split("/").at(-1)}`,
      template,
      data: { precompiled: context.emit === "js" },
    })),
    ...elements.map(({ tag, className }) => {
      const data: StandInView = { className, specifier: stringLiteral(`../../${fileStem(tag)}.js`) };
      return { path: `${folder}/server/${fileStem(tag)}.ts`, template: "bindings/stand-in", data };
    }),
  ];
}
