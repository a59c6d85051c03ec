import { plainName } from "../../generators/angular/fields.ts";
import { TARGETS } from "../../generators/targets.ts";
import { relativeTo } from "../files/relative-to.ts";
import type { Manifest } from "../manifest/manifest.ts";
import { fileStem } from "../model/file-names.ts";
import type { ElementApi, Library } from "../model/library.ts";
import { type Framework, FRAMEWORKS, type FrameworkUsage, type Usage } from "./site-data.ts";

export function frameworksAmong(targets: readonly string[]): Framework[] {
  return FRAMEWORKS.filter((framework) => targets.includes(framework));
}

/** `out` is the wrappers' folder. The imports are those of a file beside the manifest, or of the package's user. */
export function usageOf(element: ElementApi, { components }: Library, manifest: Manifest, out: string): Usage {
  const { tag, className } = element;
  const moduleIn = (folder: string): string =>
    manifest.packageName
      ? `${manifest.packageName}/${folder}${fileStem(tag)}.js`
      : `${relativeTo(manifest.folder, out)}/${folder}${fileStem(tag)}.js`;
  const frameworks = frameworksAmong(manifest.targets).flatMap((framework): [Framework, FrameworkUsage][] => {
    // Angular and Svelte can't create a customized built-in, and Angular's selectors can't spell every tag.
    if ((framework === "angular" || framework === "svelte") && element.extends) return [];
    const marker = framework === "angular" && !/^[\w-]+$/.test(tag) ? plainName(className) : undefined;
    const inputs = TARGETS.find(({ name }) => name === framework)?.inputsOf?.(element) ?? [];
    const renamed = inputs.flatMap(({ name, prop }) => (name === prop ? [] : [[name, prop] as const]));
    return [[framework, { module: moduleIn(`${framework}/`), renamed, marker }]];
  });
  const isLazy = components.find(({ name }) => name === element.component)!.lazy;
  return {
    className,
    module: moduleIn(""),
    needsLoad: isLazy || element.import.format === "html" || element.definedByApp !== undefined,
    frameworks: Object.fromEntries(frameworks),
  };
}
