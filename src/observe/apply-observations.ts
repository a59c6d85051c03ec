import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { ComponentAnalysis } from "../analysis/analyze.ts";
import { type Diagnostic, type Gap, warning } from "../diagnostics/diagnostic.ts";
import type { Files } from "../files/files.ts";
import type { ComponentEntry, Manifest } from "../manifest/manifest.ts";
import type { ComponentApi } from "../model/library.ts";
import { MANIFEST_PACKAGE } from "../model/link/member-overrides.ts";
import { emptyElement, mergeComponent } from "../model/observed/merge-component.ts";
import { hasObservedMembers } from "../model/observed/merge-declared.ts";
import { type ComponentObservation, entryOf } from "../model/observed/observations.ts";
import type { ObservationsFile } from "../model/observed/parse.ts";
import type { LocatedComponent } from "../sources/located-component.ts";
import { isOmitted, readObservations, settingsOf } from "./observations-file.ts";

/** Lays the manifest's file of observations over static reading. It runs no third-party code. */
export async function applyObservations(
  manifest: Manifest,
  components: readonly LocatedComponent[],
  analyses: readonly ComponentAnalysis[],
  files: Files,
): Promise<readonly ComponentAnalysis[]> {
  const observations = readObservations(manifest, files);
  if (!observations) return analyses;
  const results = analyses.map((analysis, index) => {
    const [entry, { info, folder }] = [manifest.components[index]!, components[index]!];
    const observed = entryOf(observations.components, info.name);
    if (!observed) return analysis;
    const merged = mergeComponent(analysis.api, observed, {
      folder: files.realPath(folder),
      register: entry.register?.value,
      at: (...keys) => ({
        package: MANIFEST_PACKAGE,
        file: path.basename(observations.file),
        line: observations.lineOf("components", info.name, ...keys),
      }),
    });
    const api = withOmitted(merged, observed, entry);
    const warnings = [
      ...analysis.warnings.filter(({ gap }) => !gap || !answers(observed, api, entry, gap)),
      ...outdated(observations, observed, api, entry, manifest),
      ...unobserved(observations, observed, api),
    ];
    return { api, warnings };
  });
  if (!results.some(({ api }) => api.elements.some(hasObservedMembers))) return results;
  // This loads the parser, which a run that takes its analyses from the cache otherwise doesn't need.
  const { withDeclarations } = await import("./declarations.ts");
  return withDeclarations(results, components, observations, files);
}

/** Whether the observation has settled what a warning of static reading is about. `merged` includes it. */
function answers(observed: ComponentObservation, merged: ComponentApi, entry: ComponentEntry, { tag }: Gap): boolean {
  const statusOf = (each: string) => entryOf(observed.elements, each)?.status;
  const hasFailed = (each: string): boolean => statusOf(each) === "failed" && !isOmitted(entry, each);
  if (tag === undefined) {
    return merged.elements.length > 0 && !observed.failedFiles && !Object.keys(observed.elements).some(hasFailed);
  }
  return statusOf(tag) === "absent" || (!hasFailed(tag) && merged.elements.some((element) => element.tag === tag));
}

/** `$omit` is the way to accept that an element can't be observed, and an override needs an element to aim at. */
function withOmitted(api: ComponentApi, observed: ComponentObservation, entry: ComponentEntry): ComponentApi {
  const { name } = api.component;
  const omitted = Object.keys(observed.elements)
    .filter((tag) => isOmitted(entry, tag) && !api.elements.some((element) => element.tag === tag))
    .map((tag) => emptyElement(tag, name, { format: "module", path: name }));
  return { ...api, elements: [...api.elements, ...omitted] };
}

function tagsWithoutWrapper(observed: ComponentObservation, { elements }: ComponentApi): string[] {
  const wrapped = new Set(elements.map(({ tag }) => tag));
  return Object.entries(observed.elements).flatMap(([tag, { status }]) =>
    status === "absent" || wrapped.has(tag) ? [] : tag,
  );
}

function outdated(
  { file, lineOf }: ObservationsFile,
  observed: ComponentObservation,
  { component: { name, version } }: ComponentApi,
  entry: ComponentEntry,
  manifest: Manifest,
): Diagnostic[] {
  const report = (key: string, message: string): Diagnostic[] => [
    warning({ file, line: lineOf("components", name, key) }, message, `Run: wrapsmith observe ${name}`),
  ];
  if (observed.version !== version) {
    const text = (number: string | undefined): string => (number ? `version ${number}` : "a copy without a version");
    return report("version", `"${name}" was observed in ${text(observed.version)}, but ${text(version)} is installed.`);
  }
  if (isDeepStrictEqual({ ...observed.settings }, { ...settingsOf(entry, manifest) })) return [];
  return report(
    "settings",
    `"${name}" was observed with other \`includes\`, \`excludes\` or \`register\` than it has now.`,
  );
}

function unobserved(
  { file, lineOf }: ObservationsFile,
  observed: ComponentObservation,
  api: ComponentApi,
): Diagnostic[] {
  const { name } = api.component;
  return tagsWithoutWrapper(observed, api).map((tag) =>
    warning(
      { file, line: lineOf("components", name, "elements", tag) },
      `<${tag}> could not be observed, so it has no wrapper.`,
      `To see why, run \`wrapsmith observe ${name}\`. To do without it, write: overrides: { ${tag}: { $omit: true } }`,
    ),
  );
}
