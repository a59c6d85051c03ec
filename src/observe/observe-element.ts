import { takeInventory } from "../browser/page/inventory.ts";
import type { Way } from "../browser/page/loader.ts";
import { requirePolyfill } from "../browser/probing.ts";
import { relativeTo } from "../files/relative-to.ts";
import { compact } from "../model/compact.ts";
import type { ElementApi, ImportTarget } from "../model/library.ts";
import { emptyElement } from "../model/observed/merge-component.ts";
import type { ElementObservation } from "../model/observed/observations.ts";
import { isElementInterface, violationInElement } from "../model/observed/schema.ts";
import { privateMembers } from "./declarations.ts";
import { differences, mayVary, withoutVarying } from "./differences.ts";
import { type Examination, examine } from "./examine.ts";
import { type ComponentRun, forPage, type OpenPage, openPage, SECOND_TIME } from "./open-page.ts";
import type { StaticReading } from "./static-reading.ts";

export interface Trial {
  readonly tag: string;
  readonly known: ElementApi | undefined;
  readonly way: Way;
  /** Static reading has this way for the element, or the manifest's `register` is it. */
  readonly isKnownWay: boolean;
  readonly bundleUrl: string;
}

export type Outcome =
  /** `error` is what it threw when it was connected. */
  | { readonly kind: "observed"; readonly observation: ElementObservation; readonly error?: string }
  /** Another way may do better. Without a `reason`, this one loaded and didn't define the tag. */
  | { readonly kind: "not-loaded"; readonly reason?: string }
  | { readonly kind: "failed"; readonly reason: string };

/** Loads an element in one way, on a page of its own, and compares it with what static reading says. */
export async function observeElement(trial: Trial, run: ComponentRun): Promise<Outcome> {
  const { session, reading } = run;
  const { tag, bundleUrl } = trial;
  const known = trial.known ?? emptyElement(tag, reading.api.component.name, importOf(trial, reading));

  const first = await session.onNewPage((page) =>
    session.inTime(
      openPage(page, run, { bundleUrl }).then(async (opened) => {
        const started = await start(opened, trial, run);
        if ("kind" in started) return started;
        const inventory = await opened.probe.evaluate(takeInventory, opened.values);
        const names = inventory.members.map(({ name }) => name);
        let isPrivate: ((name: string) => boolean) | undefined;
        const isHidden = (name: string): boolean =>
          reading.hasSeen(tag, name) ||
          (isPrivate ??= privateMembers(reading, known, names, started.classExport))(name);
        const examination = await examine(opened, inventory, known, isHidden);
        return { started, examination, found: differences(known, examination) };
      }),
    ),
  );
  if ("reason" in first) return { kind: "failed", reason: first.reason };
  if ("kind" in first.result) return first.result;

  const { started, examination } = first.result;
  let { found } = first.result;
  if (mayVary(found)) {
    const second = await session.onNewPage((page) =>
      session.inTime(
        openPage(page, run, { bundleUrl, time: SECOND_TIME }).then(async (opened) => {
          if ("kind" in (await start(opened, trial, run))) throw new Error("It loaded once, and then didn't.");
          return differences(
            known,
            withoutVarying(examination, await opened.probe.evaluate(takeInventory, opened.values)),
          );
        }),
      ),
    );
    if ("reason" in second) return { kind: "failed", reason: second.reason };
    found = second.result;
  }

  const observation = compact({ ...elementFacts(trial, known, started, examination, run), ...found });
  // An element that stopped halfway may lack members that it has in an app.
  const sound = started.error === undefined ? observation : compact({ ...observation, absent: undefined });
  const violation = violationInElement(JSON.parse(JSON.stringify(sound)));
  if (violation)
    return { kind: "failed", reason: `Its page gave a result that makes no sense, at ${violation.path.join(" > ")}.` };
  return { kind: "observed", observation: sound, error: started.error };
}

interface Started {
  readonly extends?: string;
  readonly classExport?: string;
  readonly error?: string;
}

async function start({ loader, probe }: OpenPage, { tag, way }: Trial, run: ComponentRun): Promise<Started | Outcome> {
  const request = { way: forPage(way, run), tag };
  const { error } = await loader.evaluate((live, { way, tag }) => live.load(0, way, tag), request);
  requirePolyfill(tag, error);
  if (error !== undefined) return { kind: "not-loaded", reason: error };
  const started = await loader.evaluate((live, name) => live.start(name), tag);
  const thrown = await probe.evaluate(({ stage }) => stage.firstFailure);
  if (!started) return { kind: "not-loaded", reason: thrown };
  if (!started.isUsable) return { kind: "failed", reason: `Its constructor throws: ${started.error}` };
  // If markup could make it, the error of making it empty cost nothing.
  return { ...started, error: started.error === undefined ? thrown : undefined };
}

function elementFacts(
  trial: Trial,
  known: ElementApi,
  started: Started,
  examination: Examination,
  { reading }: ComponentRun,
): ElementObservation {
  const { domType, formAssociated } = examination.inventory;
  const isNew = trial.known === undefined;
  const other = <Value>(seen: Value, read: Value): Value | undefined => (seen === read ? undefined : seen);
  return {
    ...((isNew || !trial.isKnownWay) && recordedWay(trial, reading)),
    classExport: isNew && !reading.entry.register ? started.classExport : undefined,
    framework: isNew ? examination.framework.framework : undefined,
    extends: other(started.extends, known.extends),
    domType: isElementInterface(domType) && domType !== "HTMLElement" ? other(domType, known.domType) : undefined,
    formAssociated: (formAssociated && !known.formAssociated) || undefined,
  };
}

/** With `register`, the wrapper loads the app's module, and its descriptor names the package's main file. */
function importOf({ way }: Trial, reading: StaticReading): ImportTarget {
  const { api, entry, entries, owner } = reading;
  if (!entry.register) return way.import;
  const main = entries.main === undefined ? undefined : reading.importOf(entries.main);
  return main ?? { format: "module", path: api.component.origin === "file" ? owner.folder : api.component.name };
}

function recordedWay(trial: Trial, reading: StaticReading): Way {
  const target = importOf(trial, reading);
  const file = reading.api.component.origin === "file" ? relativeTo(reading.owner.folder, target.path) : target.path;
  return compact({ import: { ...target, path: file }, define: trial.way.define });
}
