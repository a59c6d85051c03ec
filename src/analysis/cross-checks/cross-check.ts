// A package often states its elements a second time. Where that and the reading disagree, the user is told.
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { ElementApi } from "../../model/library.ts";
import type { Context } from "../context.ts";
import type { Definition, Discovery, Search } from "../definitions/discover.ts";
import { tagOf } from "../definitions/ways.ts";
import type { Evidence } from "../evidence/evidence.ts";
import { lateAccessorWarning } from "./late-accessors.ts";
import { emptyApiWarning, missingMemberWarnings } from "./missing-members.ts";
import { missingTagWarnings, type StatedTag } from "./stated-tags.ts";
import { unreachedDefinitionWarnings } from "./unreached-definitions.ts";

/** Looks for elements that have no wrapper. */
export function checkTags(
  context: Context,
  search: Search,
  { reached, registrations }: Discovery,
  stated: readonly StatedTag[],
): Diagnostic[] {
  const all = [...new Set([...reached.values()].flat())];
  const made = [...registrations, ...all.flatMap((module) => module.registrations)];
  const known = new Set(made.flatMap((registration) => tagOf(registration) ?? []));
  const modules = all.filter(({ file }) => !search.entries.isExcluded(file));
  const unreached = unreachedDefinitionWarnings(search.component.info.name, modules, made, known);
  const missing = stated.filter(({ tag }) => !known.has(tag) && !unreached.some(({ gap }) => gap?.tag === tag));
  return [...unreached, ...missingTagWarnings(context, search, missing, new Set(all.map(({ file }) => file)))];
}

/** Looks for members that an element's wrapper lacks. */
export function checkMembers(
  context: Context,
  definition: Definition,
  element: ElementApi,
  evidence: Evidence,
): Diagnostic[] {
  // A base class that can't be read has its own warning, which covers what it would have brought.
  if (evidence.reading.gaps.length > 0) return [];
  const missing = missingMemberWarnings(context, definition, element, evidence);
  if (missing.length > 0) return missing;
  const empty = emptyApiWarning(context, definition, element, evidence);
  return empty.length > 0 ? empty : lateAccessorWarning(context, element, evidence);
}
