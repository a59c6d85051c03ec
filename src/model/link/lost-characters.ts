import { type Place, type Warn, warning } from "../../diagnostics/diagnostic.ts";
import type { Library } from "../library.ts";
import type { Documented, Source } from "../members.ts";
import { LISTS } from "./map-members.ts";

/** What a decoder leaves in place of bytes that are not UTF-8. */
const LOST = "\ufffd";

/**
 * A file in a code page that it doesn't name can't be read without a guess. That matters only where its text reaches
 * the output, so a stray byte in a licence comment is no warning.
 */
export function warnOfLostCharacters(
  library: Library,
  placeOf: ReadonlyMap<string, Place | undefined>,
  warn: Warn,
): void {
  const byFile = new Map<string, { readonly source: Source; readonly place?: Place }>();
  for (const holder of [...library.elements, ...library.behaviors]) {
    if (!hasLoss(holder)) continue;
    const members = LISTS.flatMap<Documented>((list) => holder[list]).filter(hasLoss);
    const isOwn = members.length === 0 || hasLoss([holder.description, holder.deprecated]);
    const place = placeOf.get("tag" in holder ? holder.component : holder.package.name);
    for (const { source = holder.source } of isOwn ? [holder, ...members] : members) {
      const file = `${source?.package}/${source?.file}`;
      if (source && !byFile.has(file)) byFile.set(file, { source, place });
    }
  }
  for (const { source, place } of byFile.values()) {
    warn(
      warning(
        place,
        `${source.file} of "${source.package}" is not UTF-8 near line ${source.line}, so the output has "${LOST}" for some characters.`,
        "Save it as UTF-8, or give an HTML file a <meta charset>. If only prose is affected, `comments: false` also ends this.",
      ),
    );
  }
}

function hasLoss(value: unknown): boolean {
  if (typeof value === "string") return value.includes(LOST);
  if (typeof value !== "object" || value === null) return false;
  for (const key in value) if (hasLoss((value as Record<string, unknown>)[key])) return true;
  return false;
}
