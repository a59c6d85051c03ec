import type { ElementUse } from "../app-uses/element-use.ts";
import { nearest } from "../diagnostics/nearest.ts";
import { domTypeOfTag } from "../platform/dom.ts";
import type { Mistake } from "./finding.ts";
import type { Knowledge } from "./knowledge.ts";
import { question } from "./remedies.ts";
import type { WrappedElement, WrappedLibrary } from "./wrapped-elements.ts";

/** A tag that looks like a misspelling of a wrapped one, and that no code defines or imports. */
export function unknownTag({ tag, offset }: ElementUse, { library, code }: Knowledge): Mistake | undefined {
  if (domTypeOfTag(tag)) return undefined;
  const meant = meantTag(tag, library);
  if (!meant || code.appMentions("tag", tag) || code.vendorMentions(meant, "tag", tag)) return undefined;
  return {
    rule: "unknown-tag",
    offset,
    message: `<${tag}> is not a known element.`,
    remedy: question(`<${meant.tag}>`),
  };
}

const meantTags = new WeakMap<WrappedLibrary, Map<string, WrappedElement | undefined>>();

function meantTag(tag: string, library: WrappedLibrary): WrappedElement | undefined {
  const known = meantTags.get(library) ?? new Map<string, WrappedElement | undefined>();
  meantTags.set(library, known);
  if (known.has(tag)) return known.get(tag);
  const tags = [...library.elements.keys()];
  const prefix = tag.slice(0, tag.indexOf("-") + 1);
  const siblings = prefix ? tags.filter((each) => each.startsWith(prefix)) : [];
  // Short prefixes differ by one letter from library to library, so <el-button> is no misspelt <sl-button>.
  const withLongPrefix = tags.filter((each) => each.indexOf("-") > 3 && !each.startsWith(prefix || "-"));
  const meant =
    nearest(tag, siblings, tag.length - prefix.length > 5 ? 2 : 1) ??
    nearest(tag, withLongPrefix, 1) ??
    nearest(tag, tags, 0);
  known.set(tag, meant === undefined ? undefined : library.elements.get(meant));
  return known.get(tag);
}
