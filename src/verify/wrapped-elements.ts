import { failure } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { disk } from "../files/files.ts";
import type { DescribedElement } from "../model/cem/read-types.ts";
import { descriptionFile, readDescription } from "../sources/descriptions.ts";

/** The elements that the output folder has wrappers for. */
export function wrappedElements(out: string): readonly DescribedElement[] {
  const place = { file: descriptionFile(out), line: 1 };
  const remedy = "Run `wrapsmith generate` first, or name its output folder with --out.";
  if (!disk.kind(place.file))
    throw failure(place, "There is no such file, so there are no wrappers to verify.", remedy);
  const { elements, behaviors } = readDescription(place.file);
  if (!behaviors) throw failure(place, "wrapsmith did not write this file.", remedy);
  return elements;
}

export function chosenElements(all: readonly DescribedElement[], tags: readonly string[]): DescribedElement[] {
  const known = all.map(({ tag }) => tag);
  const unknown = tags.find((tag) => !known.includes(tag));
  if (unknown !== undefined) {
    const remedy = `${didYouMean(unknown, known)}Name no tag to verify all.`;
    throw failure(undefined, `There is no wrapper for "${unknown}".`, remedy);
  }
  return all.filter(({ tag }) => tags.length === 0 || tags.includes(tag));
}
