import { gapWarning, type Warn } from "../../diagnostics/diagnostic.ts";
import { hasUnknownAttributes } from "../../dialects/class-layers.ts";
import type { Reading } from "../../dialects/dialect.ts";
import { placeOf } from "../../syntax/syntax.ts";
import type { Context } from "../context.ts";
import type { Definition } from "../definitions/discover.ts";

/** Warns if the element's `observedAttributes` can't be evaluated, or only in part. */
export function warnOfUnknownAttributes(
  { machine }: Context,
  { tag, element, registration }: Definition,
  reading: Reading,
  component: string,
  warn: Warn,
): void {
  // Some dialects take the attributes from the declared properties, and an unknown base has a warning of its own.
  if (!reading.attributes || reading.gaps.length > 0 || !hasUnknownAttributes(machine, element)) return;
  const node = element.find("observedAttributes")?.node ?? element.node ?? registration.site;
  warn(
    gapWarning(
      { component, tag },
      node ? placeOf(node) : { file: registration.module.file, line: 1 },
      `The \`observedAttributes\` of <${tag}> can't be told without running the code, so its wrapper may lack attributes.`,
    ),
  );
}
