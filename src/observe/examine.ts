import type { Inventory, LiveMember } from "../browser/page/inventory.ts";
import type { Access, PropertyClaim } from "../browser/page/probe.ts";
import { type AssignmentEffect, createReactions, type InputStep } from "../browser/page/reactions.ts";
import { claimOf, GESTURES, performGesture } from "../browser/probing.ts";
import type { Members, Property } from "../model/members.ts";
import { camelCase } from "../model/names.ts";
import { lacksType } from "../model/observed/merge-members.ts";
import { isMemberName, isRecordableName } from "../model/observed/schema.ts";
import type { Shape } from "../model/observed/shape.ts";
import { domMembers } from "../platform/dom.ts";
import { type FrameworkMembers, frameworkMembers } from "./framework-members.ts";
import type { OpenPage } from "./open-page.ts";

export interface SeenProperty {
  readonly name: string;
  /** As static reading has it, if it does. */
  readonly known?: Property;
  readonly live?: LiveMember;
  attribute?: string;
  /** Of the value that setting its attribute gave it. */
  attributeShape?: Shape;
  access?: Access;
  assignment?: AssignmentEffect;
}

/** All that a live element showed. */
export interface Examination {
  readonly inventory: Inventory;
  readonly framework: FrameworkMembers;
  /** The public ones, known or new. */
  readonly properties: readonly SeenProperty[];
  readonly newMethods: readonly LiveMember[];
  readonly missingMethods: readonly string[];
  readonly idleEvents: readonly string[];
  /** The steps of each gesture. */
  readonly gestures: readonly (readonly InputStep[])[];
}

/** `isHidden` tells the members that static reading or the vendor's types leave out on purpose. */
export async function examine(
  opened: OpenPage,
  inventory: Inventory,
  known: Members,
  isHidden: (name: string) => boolean,
): Promise<Examination> {
  const { page, probe, values } = opened;
  const reactions = await probe.evaluateHandle(createReactions, values);
  const framework = frameworkMembers(inventory);

  const methodNames = known.methods.map(({ name }) => name);
  const areMethods = await probe.evaluate((live, all) => all.map(live.isMethod), methodNames);
  const missingMethods = methodNames.filter((_, index) => !areMethods[index]);
  const taken = new Set([
    ...known.properties.map(({ name }) => name),
    ...methodNames.filter((_, index) => areMethods[index]),
  ]);
  const attributeKeys = new Set(inventory.attributes.map(keyOf));
  const unread = inventory.members.filter(({ name, kind, isNative }) => {
    if (!isMemberName(name) || taken.has(name)) return false;
    // What markup can set is public, whatever it is called.
    if ((attributeKeys.has(keyOf(name)) && kind !== "method") || missingMethods.includes(name)) return true;
    return !isNative && kind !== "late" && !framework.isPlumbing(name) && !isHidden(name);
  });

  const liveMembers = new Map(inventory.members.map((member) => [member.name, member]));
  // A proxy among the prototypes lists no names, so each attribute suggests one.
  const listed = new Set([...liveMembers.keys(), ...taken, ...domMembers(inventory.domType).keys()].map(keyOf));
  const guessed = inventory.attributes
    .filter((name) => !listed.has(keyOf(name)))
    .map(camelCase)
    .filter(isMemberName);
  const candidates: SeenProperty[] = [
    ...known.properties
      .filter(({ privacy }) => privacy === "public")
      .map((each) => ({ name: each.name, known: each, live: liveMembers.get(each.name), attribute: each.attribute })),
    ...unread.filter(({ kind }) => kind !== "method").map((live) => ({ name: live.name, live })),
    ...guessed.map((name) => ({ name })),
  ];

  for (const attribute of inventory.attributes.filter((name) => isRecordableName(name) && !name.startsWith("_"))) {
    const holder = known.properties.find((each) => each.attribute?.toLowerCase() === attribute);
    const free = candidates.filter((each) => (holder ? each.known === holder && lacksType(holder) : !each.attribute));
    if (free.length === 0) continue;
    const request = { attribute, names: free.map(({ name }) => name) };
    const changed = new Map(
      await reactions.evaluate((live, { attribute, names }) => live.setAttribute(attribute, names), request),
    );
    const followers = free.filter(({ name, live }) => changed.has(name) && live?.isWritable);
    const namesake = free.find(
      ({ name, live, known }) => keyOf(name) === keyOf(attribute) && (live || known || changed.has(name)),
    );
    const only = followers.length === 1 && !attributeKeys.has(keyOf(followers[0]!.name)) ? followers[0] : undefined;
    const property = holder ? free[0] : (namesake ?? only);
    if (property)
      Object.assign(property, {
        attribute: property.attribute ?? attribute,
        attributeShape: changed.get(property.name),
      });
  }

  const properties = candidates.filter(({ known, live, attributeShape }) => known ?? live ?? attributeShape);
  const idleEvents = await reactions.evaluate((live) => live.idleEvents());
  for (const property of properties) {
    const claim = claimFor(property);
    property.access = await probe.evaluate((live, each) => live.access(each), claim);
    if (property.access === "absent" && !property.known?.mayBeAbsent) continue;
    const writable = isWritable(property);
    if (!writable && claim.changeEvents.length === 0 && !framework.framework?.startsWith("polymer")) continue;
    const assign = (isFresh: boolean) =>
      reactions.evaluate((live, { claim, isFresh }) => live.assign(claim, isFresh), {
        claim: { ...claim, writable },
        isFresh,
      });
    // One element serves to find the few properties that send events, and a new one then shows which they are.
    const screened = claim.changeEvents.length > 0 ? undefined : await assign(false);
    property.assignment = claim.changeEvents.length > 0 || screened?.events.length ? await assign(true) : screened;
  }

  const names = properties.map(({ name }) => name);
  const gestures: InputStep[][] = [];
  for (const gesture of GESTURES) {
    const steps: InputStep[] = [];
    await performGesture(page, probe, {
      gesture,
      properties: names,
      afterPresenting: () => reactions.evaluate((live, all) => live.follow(all), names),
      afterStep: async () => steps.push(await reactions.evaluate((live) => live.afterInput())),
    });
    gestures.push(steps);
  }
  const newMethods = unread.filter(({ kind }) => kind === "method");
  return { inventory, framework, properties, newMethods, missingMethods, idleEvents, gestures };
}

/** An attribute and a property with one key are each other's namesakes: `max-rows` and `maxRows`. */
function keyOf(name: string): string {
  return name.replaceAll("-", "").toLowerCase();
}

function claimFor({ name, known, attribute, attributeShape }: SeenProperty): PropertyClaim {
  const claim = known ? claimOf(known) : { name, writable: true, changeEvents: [], samples: [] };
  const samples = [{ string: "1", number: 1, boolean: true }[String(attributeShape)] ?? []].flat();
  return { ...claim, attribute, samples: [...claim.samples, ...samples] };
}

/** A field takes any assignment, so it doesn't contradict a vendor's `readonly`. */
export function isWritable({ known, access }: SeenProperty): boolean {
  return access === "writable" || (access !== "read-only" && (known?.writable ?? true));
}
