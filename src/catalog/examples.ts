import { type Warn, warning } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import type { Manifest } from "../manifest/manifest.ts";
import type { Library } from "../model/library.ts";
import type { LocatedComponent } from "../sources/located-component.ts";
import { DocumentedExamples, exampleIn } from "./documented-examples.ts";
import { madeUpExample } from "./made-up-example.ts";

/** By tag, the markup that a preview starts from: the manifest's, else the vendor's, else made up. */
export function examplesOf(
  { elements }: Library,
  manifest: Manifest,
  components: readonly LocatedComponent[],
  warn: Warn,
): Map<string, string> {
  const tags = new Set(elements.map(({ tag }) => tag));
  const examples = new Map<string, string>();
  components.forEach(({ info, folder }, index) => {
    const own = elements.filter(({ component }) => component === info.name);
    const siblings = new Map(own.map((element) => [element.tag, element]));
    const documented = manifest.components[index]!.comments ? new DocumentedExamples(folder, own, tags) : undefined;
    for (const element of own)
      examples.set(element.tag, documented?.exampleOf(element) ?? madeUpExample(element, siblings));
  });
  for (const { tag, markup, place } of manifest.catalog?.examples ?? []) {
    if (!tags.has(tag)) {
      warn(warning(place, `There is no element <${tag}>.`, `${didYouMean(tag, [...tags])}Or remove the example.`));
    } else if (exampleIn(markup, tag, tags) === undefined) {
      warn(warning(place, `The example has no <${tag}>, so it is not used.`, `Write it as in: <${tag}>…</${tag}>`));
    } else examples.set(tag, markup);
  }
  return examples;
}
