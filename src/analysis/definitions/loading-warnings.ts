// What the user is told when an element can't simply be imported.
import { gapWarning, warning, type Diagnostic, type Place } from "../../diagnostics/diagnostic.ts";
import { listed } from "../../diagnostics/listed.ts";
import type { Registration } from "../../modules/module.ts";
import { pathIn } from "../../modules/packages.ts";
import type { LocatedComponent } from "../../sources/located-component.ts";
import { excerpt, placeOf } from "../../syntax/syntax.ts";
import type { Obstacle } from "./bundling.ts";
import type { Clash } from "./compatible-ways.ts";
import { tagOf, type Offer, type Way } from "./ways.ts";

const REGISTER_EXAMPLE = "register: ./src/register.ts";

function tagsOf(ways: readonly Way[]): string {
  return listed(ways.map(({ definition }) => `<${definition.tag}>`).sort());
}

function groups<Key>(ways: readonly Way[], keyOf: (way: Way) => Key | undefined): [Way, ...Way[]][] {
  const byKey = new Map<Key, [Way, ...Way[]]>();
  for (const way of ways) {
    const key = keyOf(way);
    if (key !== undefined) byKey.set(key, [...(byKey.get(key) ?? []), way] as [Way, ...Way[]]);
  }
  return [...byKey.values()];
}

function placeOfRegistration({ site, module, container }: Registration): Place {
  return site ? placeOf(site) : { file: module.file, line: container?.line ?? 1 };
}

function fileOf({ definition: { entry } }: Way): string {
  return pathIn(entry.owner, entry.file);
}

export function refusedNotice(ways: readonly Way[]): Diagnostic[] {
  const obstacle = ways[0]?.obstacle;
  if (!obstacle) return [];
  const message = `Bundlers refuse an import such as "${obstacle.specifier}" with { type: … }, so there is no wrapper for ${tagsOf(ways)}.`;
  const remedy =
    "If your bundler takes such imports, name the elements' files under `includes`. To end this notice, list them under `excludes`.";
  return [{ ...warning(obstacle.place, message, remedy), severity: "notice" }];
}

const OBSTACLES: Readonly<Record<Obstacle["kind"], readonly [problem: string, remedy: string]>> = {
  uninstalled: ["which is not installed", "Install it, and run again."],
  unresolved: ["which can't be found", "Install it, or name a built file of the package under `includes`."],
  loader: [
    "which is no script",
    "Give your bundler a loader for such files, or name a built file of the package under `includes`.",
  ],
  attribute: ["with { type: … }", "Give your bundler a plugin for such imports."],
};

/** A missing file of the component's own has a warning already. */
export function obstacleWarnings(ways: readonly Way[]): Diagnostic[] {
  const keyOf = ({ obstacle }: Way): string | undefined => {
    if (obstacle?.kind === "unresolved" && obstacle.specifier.startsWith(".")) return undefined;
    return obstacle?.kind === "uninstalled" ? obstacle.specifier : obstacle?.kind;
  };
  return groups(ways, keyOf).map((group) => {
    const { kind, specifier, place } = group[0].obstacle as Obstacle;
    const [problem, remedy] = OBSTACLES[kind];
    return warning(
      place,
      `Bundlers can't build ${tagsOf(group)}: the code imports "${specifier}", ${problem}.`,
      remedy,
    );
  });
}

export function clashWarning({ way, tag, rival }: Clash, isKept: boolean): Diagnostic {
  const outcome = isKept ? "their wrappers can't be imported together" : `there is no wrapper for ${tagsOf([way])}`;
  return warning(
    { file: way.definition.entry.file, line: 1 },
    `"${fileOf(way)}" and "${fileOf(rival)}" both define <${tag}>, so ${outcome}.`,
    "List one of the two files under `excludes`.",
  );
}

export function droppedWarnings(ways: readonly Way[], { info, place }: LocatedComponent): Diagnostic[] {
  return groups(ways, ({ isAlwaysDropped }) => isAlwaysDropped || undefined).map((group) =>
    warning(
      place,
      `The \`sideEffects\` field of "${info.name}" lets bundlers drop the code that defines ${tagsOf(group)}.`,
      "Tell your bundler to ignore that field for this package, or to keep the file.",
    ),
  );
}

function argumentWarning({ info, place }: LocatedComponent, name: string, outcome: string): Diagnostic {
  return warning(
    place,
    `${name}() of "${info.name}" needs an argument that only your app has, so ${outcome}.`,
    `Call it in a module of your own, and name that under the component in the manifest: ${REGISTER_EXAMPLE}`,
  );
}

export function argumentWarnings(ways: readonly Way[], component: LocatedComponent): Diagnostic[] {
  const nameOf = ({ definition }: Way): string | undefined => definition.definedByApp && definition.step?.export;
  return groups(ways, nameOf).map((group) =>
    argumentWarning(component, nameOf(group[0]) ?? "", `the wrappers wait for the app to define ${tagsOf(group)}`),
  );
}

/** For a definition whose tag or class is not known. */
export function unreadableWarning(registration: Registration, offer: Offer, component: LocatedComponent): Diagnostic {
  if (offer.needsArgument && offer.step)
    return argumentWarning(component, offer.step.export, "the elements that it defines are not known");
  const { tag: given, site } = registration;
  const tag = tagOf(registration);
  const place = placeOfRegistration(registration);
  if (typeof given === "string" && tag === undefined) {
    const message = `${JSON.stringify(given)} is not a valid custom element name, so the element is skipped.`;
    return warning(place, message, "Correct the name, or list the file under `excludes`.");
  }
  const code = site ? ` in \`${excerpt(site)}\`` : "";
  return gapWarning(
    { component: component.info.name, ...(tag && { tag }) },
    place,
    `The ${tag ? `class of <${tag}>` : "tag"}${code} can't be told without running the code, so the element is skipped.`,
    "If a package that it imports is missing, install it.",
  );
}
