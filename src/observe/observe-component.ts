import { bundleEach } from "../browser/bundle.ts";
import type { Way } from "../browser/page/loader.ts";
import { aFewAtATime } from "../browser/session.ts";
import { relativeTo } from "../files/relative-to.ts";
import { compact } from "../model/compact.ts";
import type { ElementApi } from "../model/library.ts";
import { compareText, isTagName } from "../model/names.ts";
import { type ComponentObservation, type ElementObservation, entryOf } from "../model/observed/observations.ts";
import { sourceOf } from "./bundle-ways.ts";
import { isOmitted, settingsOf } from "./observations-file.ts";
import { observeElement, type Outcome } from "./observe-element.ts";
import type { ComponentReport } from "./observe-report.ts";
import type { ComponentRun } from "./open-page.ts";
import { survey } from "./survey.ts";
import { warnOfElement, warnOfSurvey } from "./warnings.ts";

interface Subject {
  readonly tag: string;
  readonly known: ElementApi | undefined;
  readonly knownWay: Way | undefined;
  /** Those that are left to try. */
  readonly ways: Way[];
  outcome: Outcome;
}

export interface ObservedComponent {
  readonly observation: ComponentObservation;
  readonly report: ComponentReport;
}

/** `earlier` is the component's entry in the file as it was. */
export async function observeComponent(
  run: ComponentRun,
  earlier: ComponentObservation | undefined,
): Promise<ObservedComponent> {
  const { api, entry, owner, warnings } = run.reading;
  const { name, version } = api.component;
  run.onProgress?.({ stage: "observe", text: `Loading ${name}` });
  const surveyed = await survey(run);
  const tags = [...new Set([...api.elements.map(({ tag }) => tag), ...surveyed.ways.keys()])].sort(compareText);
  const subjects = tags
    .filter((tag) => !isOmitted(entry, tag))
    .map((tag) => subjectOf(tag, surveyed.ways.get(tag) ?? [], run));
  await tryWays(subjects, run);

  const settings = settingsOf(entry, run.manifest);
  const isSameCode =
    version !== undefined &&
    earlier?.version === version &&
    JSON.stringify(earlier.settings) === JSON.stringify(settings);
  const observed = subjects.filter(({ outcome }) => outcome.kind === "observed").map(({ tag }) => tag);
  const elements = new Map<string, ElementObservation>(tags.map((tag) => [tag, { status: "failed" }]));
  const failed: { tag: string; reason: string }[] = [];
  for (const { tag, outcome, knownWay } of subjects) {
    // Where nothing loaded, the page may lack something that every app has.
    const isAbsent =
      outcome.kind === "not-loaded" && outcome.reason === undefined && knownWay !== undefined && observed.length > 0;
    // A busy machine must not cost what an earlier run saw of the same code.
    const kept =
      outcome.kind !== "observed" && !isAbsent && isSameCode
        ? (entryOf(earlier.elements, tag) ?? (knownWay && {}))
        : undefined;
    const status = isAbsent ? "absent" : "failed";
    elements.set(tag, outcome.kind === "observed" ? outcome.observation : (kept ?? { status }));
    const reason = warnOfElement(
      tag,
      outcome,
      {
        isAbsent,
        isKept: kept !== undefined && !kept.status,
        hasWay: knownWay !== undefined || surveyed.ways.has(tag),
      },
      run,
    );
    if (reason !== undefined) failed.push({ tag, reason });
  }

  const failedFiles = surveyed.failures.map(({ entry: { file, way } }) => {
    return file ? relativeTo(entry.register ? run.manifest.folder : owner.folder, file) : way.import.path;
  });
  const promised = warnings.flatMap(({ gap }) =>
    gap?.tag && isTagName(gap.tag) && !elements.has(gap.tag) ? gap.tag : [],
  );
  const undefinedTags = observed.length > 0 && failedFiles.length === 0 ? [...new Set(promised)] : [];
  for (const tag of undefinedTags) elements.set(tag, { status: "absent" });
  warnOfSurvey(surveyed, { undefinedTags, hasElements: tags.length > 0 }, run);

  const recorded = [...elements]
    .filter(([, each]) => Object.keys(each).length > 0)
    .sort(([a], [b]) => compareText(a, b));
  return {
    observation: compact({
      version,
      settings,
      failedFiles: failedFiles.length > 0 ? failedFiles.sort(compareText) : undefined,
      elements: Object.fromEntries(recorded),
    }),
    report: compact({
      name,
      version,
      observed,
      added: observed.filter((tag) => !api.elements.some((element) => element.tag === tag)),
      corrected: recorded.flatMap(([tag, { status }]) =>
        status !== "failed" && api.elements.some((element) => element.tag === tag) ? tag : [],
      ),
      failed,
      failedFiles,
    }),
  };
}

function subjectOf(tag: string, found: readonly Way[], { reading }: ComponentRun): Subject {
  const known = reading.api.elements.find((element) => element.tag === tag);
  const register = reading.entry.register?.value;
  const readWay = known && !known.definedByApp ? compact({ import: known.import, define: known.define }) : undefined;
  const knownWay: Way | undefined = register ? { import: { format: "module", path: register } } : readWay;
  const all = [...(knownWay ? [knownWay] : []), ...found];
  const ways = [
    ...new Map(all.toReversed().map((way) => [JSON.stringify([way.import.path, way.define]), way])).values(),
  ];
  return { tag, known, knownWay, ways: all.filter((way) => ways.includes(way)), outcome: { kind: "not-loaded" } };
}

/** In each round, every element that has not yet loaded tries its next way, bundled as an app would bundle it. */
async function tryWays(subjects: readonly Subject[], run: ComponentRun): Promise<void> {
  for (let round = 0; ; round++) {
    const open = subjects.filter(({ outcome, ways }) => outcome.kind === "not-loaded" && ways.length > round);
    if (open.length === 0) return;
    const sources = [...new Set(open.map(({ ways }) => sourceOf([ways[round]!])))];
    const bundles = await bundleEach(sources, run.manifest.folder, run.tools);
    const urls = bundles.map((bundle) => ("code" in bundle ? run.session.site.publish(bundle.code) : bundle));
    await aFewAtATime(open, async (subject, index) => {
      const { tag, known, knownWay, ways, outcome: before } = subject;
      run.onProgress?.({ stage: "observe", text: `Observing <${tag}> (${index + 1} of ${open.length})` });
      const way = ways[round]!;
      const bundleUrl = urls[sources.indexOf(sourceOf([way]))]!;
      const outcome: Outcome =
        typeof bundleUrl === "string"
          ? await observeElement({ tag, known, way, isKnownWay: way === knownWay, bundleUrl }, run)
          : { kind: "not-loaded", reason: `It can't be bundled: ${bundleUrl.error}` };
      const saysMore = outcome.kind !== "not-loaded" || (before.kind === "not-loaded" && before.reason === undefined);
      if (saysMore) subject.outcome = outcome;
    });
  }
}
