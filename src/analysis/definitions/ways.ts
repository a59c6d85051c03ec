import path from "node:path";
import { DIALECTS } from "../../dialects/dialects.ts";
import { Fn, stringsOf } from "../../evaluator/values.ts";
import { isTagName } from "../../model/names.ts";
import type { Module, Registration } from "../../modules/module.ts";
import type { EntryFiles } from "../../sources/entry-files.ts";
import type { Context } from "../context.ts";
import { isAlwaysDropped, isDroppable, obstacleAmong, type Obstacle } from "./bundling.ts";
import type { ExportedDefinition } from "./define-exports.ts";
import type { Definition } from "./discover.ts";

/** One way to get one element defined. */
export interface Way {
  readonly definition: Definition;
  /** All that is defined by going this way. */
  readonly registrations: readonly Registration[];
  /** A framework's loader defines them, which skips the tags that exist. */
  readonly isLoader: boolean;
  readonly obstacle: Obstacle | undefined;
  /** Bundlers may drop the import, and the entry has no export to hold on to. */
  readonly isDroppable: boolean;
  readonly isAlwaysDropped: boolean;
  /** Compared part by part; lower is better. */
  readonly cost: readonly number[];
}

export interface Offer extends Partial<ExportedDefinition> {
  readonly entry: Module;
  /** The entry comes last. */
  readonly closure: readonly Module[];
  readonly registrations: readonly Registration[];
  /** What importing the entry defines, where `registrations` are those of a step. */
  readonly along?: readonly Registration[];
}

const CHUNK = /(^|[/\\])(chunks?[/\\.-]|p-[\w-]{8}\.js$)/;

export function tagOf({ tag }: Registration): string | undefined {
  return stringsOf(tag).find(isTagName);
}

function compareCosts(a: Way, b: Way): number {
  return a.cost.map((part, index) => part - (b.cost[index] ?? 0)).find(Boolean) ?? 0;
}

/** Collects the ways to define each tag, and ranks them. */
export class Ways {
  readonly #byTag = new Map<string, Way[]>();
  /** Definitions whose tag or class is not known. */
  readonly unreadable = new Map<Registration, Offer>();
  /** Every definition that evaluation came to. */
  readonly seen = new Set<Registration>();

  constructor(
    private readonly context: Context,
    private readonly entries: EntryFiles,
  ) {}

  get tags(): string[] {
    return [...this.#byTag.keys()];
  }

  /** Whether the tag has a way that bundlers can build, once the package's dependencies are installed. */
  canBuild(tag: string): boolean {
    return this.#byTag.get(tag)?.some(({ obstacle }) => !obstacle || obstacle.kind === "uninstalled") ?? false;
  }

  /** Each tag's ways, best first. */
  ranked(): Way[][] {
    return [...this.#byTag.values()].map((ways) => ways.sort(compareCosts));
  }

  add(offer: Offer, accepts: (tag: string) => boolean = () => true): void {
    const { entry, closure, step, needsArgument, along = [] } = offer;
    if (offer.registrations.length === 0) return;
    const { context, entries } = this;
    const registrations = [...along, ...offer.registrations];
    const imports = closure.flatMap((module) => module.imports);
    const { element: first } = offer.registrations[0] ?? {};
    const drawback = Math.max(...DIALECTS.map((each) => (first instanceof Fn && each.drawback?.(first, step)) || 0));
    const obstacle = obstacleAmong(closure);
    const usability = [
      Number(context.paths.pathOf(entry.file) === undefined),
      Number(obstacle !== undefined && obstacle.kind !== "uninstalled"),
      Number(needsArgument === true),
    ];
    const fitness = [
      Number(CHUNK.test(path.relative(entry.owner.folder, entry.file))),
      Number(imports.some(({ file }) => !file)),
      drawback,
      // The fewer other elements come along, the less an app bundles.
      new Set(registrations.map(({ tag }) => tag)).size,
    ];
    const foreign = new Set(imports.map(({ file }) => file && context.workspace.packages.of(file))).size;
    for (const registration of offer.registrations) {
      this.seen.add(registration);
      if (entries.isExcluded(registration.module.file)) continue;
      const { element } = registration;
      const tag = tagOf(registration);
      if (tag === undefined || !(element instanceof Fn)) {
        this.unreadable.set(registration, offer);
        continue;
      }
      if (!accepts(tag)) continue;
      const isDropped = !step && isDroppable(context, entry, registration);
      const isLost = isDropped && isAlwaysDropped(context, closure, registration);
      const isBare = isDropped && entry.exports.size + entry.stars.length === 0;
      const cost = [
        ...usability,
        Number(isLost),
        ...fitness,
        Number(isBare),
        Number(step !== undefined),
        Number(entry.file !== entries.main),
        Number(!entry.file.includes(tag.slice(tag.indexOf("-") + 1), entry.owner.folder.length)),
        entry.file.split(path.sep).length,
        foreign,
        entry.file.length,
      ];
      const definition = { tag, element, registration, entry, step, ...(needsArgument && { definedByApp: {} }) };
      const ways = this.#byTag.get(tag) ?? [];
      const bundling = { obstacle, isDroppable: isBare, isAlwaysDropped: isLost };
      ways.push({ definition, registrations, isLoader: drawback > 0, ...bundling, cost });
      this.#byTag.set(tag, ways);
    }
  }
}
