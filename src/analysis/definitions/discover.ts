import type { Warn } from "../../diagnostics/diagnostic.ts";
import { Fn } from "../../evaluator/values.ts";
import type { DefineStep, ElementApi } from "../../model/library.ts";
import { compareText } from "../../model/names.ts";
import type { Module, Registration } from "../../modules/module.ts";
import type { Package } from "../../modules/packages.ts";
import type { EntryFiles } from "../../sources/entry-files.ts";
import type { LocatedComponent } from "../../sources/located-component.ts";
import type { Context } from "../context.ts";
import { chooseCompatible } from "./compatible-ways.ts";
import { findWays } from "./find-ways.ts";
import * as warnings from "./loading-warnings.ts";
import { definedInApp, withRegisterModule } from "./register-module.ts";
import { tagOf, Ways, type Way } from "./ways.ts";

/** An element, and one way to get it defined. */
export interface Definition {
  readonly tag: string;
  readonly element: Fn;
  readonly registration: Registration;
  /** The module to import. */
  readonly entry: Module;
  readonly step?: DefineStep;
  readonly definedByApp?: ElementApi["definedByApp"];
}

/** Where to look for a component's elements. */
export interface Search {
  readonly component: LocatedComponent;
  readonly owner: Package;
  readonly entries: EntryFiles;
  /** The tags that the package says it has. The search goes on while one is missing. */
  readonly statedTags: readonly string[];
}

export interface Discovery {
  /** The best way for each tag, sorted by tag. */
  readonly definitions: readonly Definition[];
  /** The entries that were read, each with the files of the component that it reaches. */
  readonly reached: ReadonlyMap<Module, readonly Module[]>;
  /** Every definition that evaluation came to, also those that gave no wrapper. */
  readonly registrations: readonly Registration[];
  /** The chosen ways that bundlers can't build. */
  readonly blocked: readonly Way[];
}

export function discover(context: Context, search: Search, warn: Warn): Discovery {
  const { component, owner, entries } = search;
  const { register } = component;
  // The app's call goes first, since a function may define its elements only once.
  const inApp = register === undefined ? [] : definedInApp(context, owner, register);
  const ways = new Ways(context, entries);
  const reached = findWays(context, search, ways);
  const found = register === undefined ? chooseWays(ways, search, warn) : ways.ranked().flatMap((all) => all[0] ?? []);
  const discovered = found.map(({ definition }) => definition);
  const definitions = register === undefined ? discovered : withRegisterModule(discovered, inApp, register);
  for (const [registration, offer] of ways.unreadable) {
    // An exported function may be a helper for the app's own elements, and another build may be readable.
    const isKnown = offer.step ? definitions.length > 0 : definitions.some(({ tag }) => tag === tagOf(registration));
    const isHelper = offer.step && (!offer.needsArgument || !(registration.element instanceof Fn));
    if (!isKnown && !isHelper) warn(warnings.unreadableWarning(registration, offer, component));
  }
  return {
    definitions: definitions.sort((a, b) => compareText(a.tag, b.tag)),
    reached,
    // Whoever names a file with an import attribute has a bundler that takes it.
    blocked: found.filter(({ obstacle }) => obstacle && !(entries.chosen && obstacle.kind === "attribute")),
    registrations: [...ways.seen, ...inApp.map(({ registration }) => registration)],
  };
}

function chooseWays(ways: Ways, { component, entries }: Search, warn: Warn): Way[] {
  const ranked = ways.ranked();
  const isRefused = ([best]: readonly Way[]): boolean => best?.obstacle?.kind === "attribute";
  // One such wrapper would keep the index of all the others from being bundled.
  const refused = entries.chosen || ranked.every(isRefused) ? [] : ranked.filter(isRefused);
  const { chosen, clashes } = chooseCompatible(ranked.filter((each) => !refused.includes(each)));
  const kept = [...chosen, ...(entries.chosen ? clashes.map(({ way }) => way) : [])];
  [
    ...warnings.refusedNotice(refused.flatMap(([best]) => best ?? [])),
    ...clashes.map((clash) => warnings.clashWarning(clash, entries.chosen)),
    ...warnings.droppedWarnings(kept, component),
    ...warnings.argumentWarnings(kept, component),
  ].forEach((warning) => warn(warning));
  return kept;
}
