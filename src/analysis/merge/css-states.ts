import { compact } from "../../model/compact.ts";
import type { ElementExtras, Member } from "../../model/members.ts";
import { compareText } from "../../model/names.ts";
import { tagsOf } from "../../syntax/comments.ts";
import { namedTag } from "../../types/comment-types.ts";
import { documentation, type Evidence } from "../evidence/evidence.ts";

/** The custom states that the vendor's comments and manifest offer for `:state()`. */
export function buildCssStates({ overviews, listed }: Evidence): ElementExtras {
  const tagged = overviews.flatMap(({ doc, source }) =>
    tagsOf(doc, "cssstate", "cssState").map(({ text }): Member => ({ ...namedTag(text), source })),
  );
  const states = new Map<string, Member>();
  for (const state of [...tagged, ...(listed?.cssStates ?? [])]) {
    const { name, source } = state;
    if (/^[\w-]+$/.test(name)) states.set(name, compact({ name, ...documentation([states.get(name), state]), source }));
  }
  return states.size ? { cssStates: [...states.values()].sort((a, b) => compareText(a.name, b.name)) } : {};
}
