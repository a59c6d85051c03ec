import { warning } from "../diagnostics/diagnostic.ts";
import type { Outcome } from "./observe-element.ts";
import type { ComponentRun } from "./open-page.ts";
import type { Survey } from "./survey.ts";

const REGISTER = "If the app has to define it, name a module that does so under `register` in the manifest.";

interface Fate {
  readonly isAbsent: boolean;
  /** The entry of an earlier run stays. */
  readonly isKept: boolean;
  readonly hasWay: boolean;
}

/** Returns why the element could not be observed, if so. */
export function warnOfElement(
  tag: string,
  outcome: Outcome,
  fate: Fate,
  { reading, warn }: ComponentRun,
): string | undefined {
  const { place, register } = reading.entry;
  if (outcome.kind === "observed") {
    const message = `<${tag}> threw when it was put on an empty page, so its observation may be incomplete:\n${outcome.error}`;
    const remedy = "It may need a parent, content or the network. Add what its wrapper lacks under `overrides`.";
    if (outcome.error !== undefined) warn(warning(place, message, remedy));
    return undefined;
  }
  if (fate.isAbsent) {
    const remedy = register ? "To wrap it, define it in the `register` module." : REGISTER;
    warn(warning(place, `<${tag}> is not defined when its module loads, so it gets no wrapper.`, remedy));
    return undefined;
  }
  const reason =
    outcome.reason ?? (fate.hasWay ? "Its module loads, and doesn't define it." : "Only the app can define it.");
  const omit = `To do without it, write: overrides: { ${tag}: { $omit: true } }`;
  const remedy = /^No answer in/.test(reason)
    ? `If it is only slow, raise --timeout. ${omit}`
    : `If it needs setting up, do that in a module that you name under \`register\` in the manifest. ${omit}`;
  const kept = fate.isKept ? ", so its earlier observation is kept" : "";
  warn(warning(place, `<${tag}> could not be observed${kept}:\n${reason}`, remedy));
  return reason;
}

export function warnOfSurvey(
  { failures, finder }: Survey,
  { undefinedTags, hasElements }: { undefinedTags: readonly string[]; hasElements: boolean },
  { reading, warn }: ComponentRun,
): void {
  const { name } = reading.api.component;
  const { place, register } = reading.entry;
  for (const { entry, reason } of failures) {
    const message = `This file could not be loaded, so the elements that it defines are not observed:\n${reason}`;
    const remedy = register
      ? "Correct the `register` module."
      : "If it is not meant for a browser, list it under `excludes`.";
    warn(warning(entry.file ? { file: entry.file, line: 1 } : place, message, remedy));
  }
  for (const [tag, { way, repeated }] of finder.inOtherBuild) {
    const message = `<${tag}> is not observed: only "${way.import.path}" defines it, which also defines <${repeated}> a second time.`;
    warn(warning(place, message, "To wrap that file's elements instead, name it under `includes`."));
  }
  for (const tag of undefinedTags) {
    warn(
      warning(
        place,
        `<${tag}> is named in "${name}", but none of its files defines it, so it gets no wrapper.`,
        REGISTER,
      ),
    );
  }
  if (hasElements || failures.length > 0 || reading.api.behaviors.length > 0) return;
  const others = [...finder.otherPackages].sort().map((each) => `"${each}"`);
  const hint =
    others.length > 0 ? `It loads elements of ${others.join(", ")}; to wrap those, add that to the manifest. ` : "";
  const remedy = "If the app has to define the elements, name a module that does so under `register` in the manifest.";
  warn(warning(place, `"${name}" defines no element of its own when it is loaded.`, hint + remedy));
}
