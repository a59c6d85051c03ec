import type { Attempt, Way } from "../browser/page/loader.ts";
import { bundleTogether, type JointBundle } from "./bundle-ways.ts";
import { type ComponentRun, forPage, type OpenPage, openPage } from "./open-page.ts";
import { type Entry, TagFinder } from "./tag-finder.ts";
import type { StaticReading } from "./static-reading.ts";

export interface Survey {
  /** For each tag of the component's own, the ways that may define it, the best first. */
  readonly ways: ReadonlyMap<string, readonly Way[]>;
  /** The entries that threw or hung, where that may have cost an element. */
  readonly failures: readonly { readonly entry: Entry; readonly reason: string }[];
  readonly finder: TagFinder;
}

interface Job {
  readonly entry: Entry;
  readonly index: number;
  run(page: OpenPage): Promise<Attempt | Attempt[]>;
}

/** Loads all of a component's entry files, to learn which tags it defines and how. */
export async function survey(run: ComponentRun): Promise<Survey> {
  const { reading } = run;
  const finder = new TagFinder(reading);
  const errors = new Map<Entry, { reason: string; isFatal: boolean }>();
  const hasGaps = reading.warnings.some(({ gap }) => gap);
  for (const entries of entryGroups(reading)) {
    const bundle = await bundleTogether(
      entries.map(({ way }) => way),
      run.manifest.folder,
      run.tools,
    );
    if ("error" in bundle) {
      errors.set(entries[0]!, { reason: `It can't be bundled: ${bundle.error}`, isFatal: true });
      continue;
    }
    await runJobs(
      jobsFor(entries, run, () => hasGaps || finder.isEmpty),
      bundle,
      run,
      (job, outcome) => {
        if (typeof outcome === "string") return void errors.set(job.entry, { reason: outcome, isFatal: true });
        for (const attempt of outcome) {
          finder.add(job.entry, attempt, entries, bundle);
          if (attempt.error && !attempt.define) errors.set(job.entry, { reason: attempt.error, isFatal: false });
        }
      },
    );
    if (!finder.isEmpty || reading.api.elements.length > 0) break;
  }

  // Packages hold many files that were never meant for a browser. The elements of a known way report their own faults.
  const doubtful = new Set(reading.warnings.flatMap(({ gap, place }) => (gap && place ? place.file : [])));
  const matters = ({ file, tag }: Entry, isFatal: boolean): boolean =>
    tag === undefined &&
    (isFatal ||
      reading.entries.chosen ||
      doubtful.has(file ?? "") ||
      file === reading.entry.register?.value ||
      (file === reading.entries.main && (hasGaps || finder.isEmpty)));
  const failures = [...errors].flatMap(([entry, { reason, isFatal }]) =>
    matters(entry, isFatal) ? { entry, reason } : [],
  );
  return { ways: finder.ways(), failures, finder };
}

/** The ways that static reading found come first, so that another build of the same elements shows as a duplicate. */
function entryGroups({ api, entry, entries, importOf }: StaticReading): Entry[][] {
  const register = entry.register?.value;
  if (register) return [[{ file: register, way: { import: { format: "module", path: register } } }]];
  const fileByPath = new Map<string, string>();
  const groups = entries.tiers.map((files) => {
    const mainFirst = [
      ...files.filter((file) => file === entries.main),
      ...files.filter((file) => file !== entries.main),
    ];
    return mainFirst.flatMap((file): Entry[] => {
      const target = importOf(file);
      if (target) fileByPath.set(target.path, file);
      return target ? [{ file, way: { import: target } }] : [];
    });
  });
  const known = api.elements
    .filter(({ definedByApp }) => !definedByApp)
    .map(({ tag, import: target, define }): Entry => ({
      tag,
      file: fileByPath.get(target.path),
      way: { import: target, define },
    }));
  const isNew = ({ file }: Entry): boolean => !known.some((each) => each.file === file);
  const [first = [], ...rest] = groups.map((group) => group.filter(isNew));
  // A script beside HTML imports is one of theirs, and is no module.
  const isHtml = known.length > 0 && known.every(({ way }) => way.import.format === "html") && !entries.chosen;
  return [[...known, ...first.filter(({ way }) => !isHtml || way.import.format === "html")], ...rest].filter(
    (group) => group.length > 0,
  );
}

function* jobsFor(entries: readonly Entry[], run: ComponentRun, needsClasses: () => boolean): Generator<Job> {
  const all = entries.map((entry, index) => ({ entry, index }));
  for (const { entry, index } of all) {
    const request = { index, way: forPage(entry.way, run), tag: entry.tag };
    yield {
      entry,
      index,
      run: ({ loader }) => loader.evaluate((live, { index, way, tag }) => live.load(index, way, tag), request),
    };
  }
  const main = all.find(({ entry }) => entry.file === run.reading.entries.main) ?? all[0]!;
  yield { ...main, run: ({ loader }) => loader.evaluate((live) => live.awaitLate()) };
  if (run.reading.entry.register) return;
  const modules = all.filter(({ entry }) => entry.way.import.format === "module");
  for (const job of modules)
    yield { ...job, run: ({ loader }) => loader.evaluate((live, at) => live.tryFunctions(at), job.index) };
  for (const job of needsClasses() ? modules : []) {
    yield { ...job, run: ({ loader }) => loader.evaluate((live, at) => live.tryClasses(at), job.index) };
  }
}

/** All jobs share a page, until one hangs or crashes it. The rest then go on with another. */
async function runJobs(
  jobs: Iterator<Job>,
  bundle: JointBundle,
  run: ComponentRun,
  report: (job: Job, outcome: readonly Attempt[] | string) => void,
): Promise<void> {
  const { session } = run;
  const bundleUrl = session.site.publish(bundle.code);
  const failed = new Set<number>();
  let next = jobs.next();
  while (!next.done) {
    const outcome = await session.onNewPage(async (page) => {
      const opened = await session.inTime(openPage(page, run, { bundleUrl, allowsDuplicates: true }));
      for (; !next.done; next = jobs.next()) {
        if (!failed.has(next.value.index)) report(next.value, [await session.inTime(next.value.run(opened))].flat());
      }
    });
    if ("result" in outcome) return;
    failed.add(next.value.index);
    report(next.value, outcome.reason);
    next = jobs.next();
  }
}
