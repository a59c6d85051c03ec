import type { JSHandle, Page } from "playwright-core";
import { type Warn, warning } from "../diagnostics/diagnostic.ts";
import type { DescribedElement } from "../model/cem/read-types.ts";
import { compareText, dashCase } from "../model/names.ts";
import type { Claim, Contradiction, Verdict } from "./mismatch.ts";
import { loadWrapper, type WrapperAddress } from "../browser/page/load-wrapper.ts";
import type { Probe, PropertyClaim } from "../browser/page/probe.ts";
import { claimOf, GESTURES, installProbe, performGesture, requirePolyfill } from "../browser/probing.ts";

export interface ElementCheck extends Omit<WrapperAddress, "className"> {
  readonly element: DescribedElement;
  /** Attributes that the manifest leaves out on purpose. */
  readonly omittedAttributes: ReadonlySet<string>;
  readonly warn: Warn;
}

/** Compares what a wrapper declares with its element, on a page that is otherwise empty. */
export async function checkElement(page: Page, check: ElementCheck): Promise<Verdict> {
  const { element, bundleUrl, roots } = check;
  const probe = await installProbe(page);
  const { isUsable, error } = await probe.evaluate(loadWrapper, {
    bundleUrl,
    roots,
    className: element.className ?? "",
  });
  requirePolyfill(element.tag, error);
  if (!isUsable) return unusable(element.tag, "can't be created through its wrapper", error);
  if (error !== undefined) {
    const message = `<${element.tag}> throws when it is created with no content, so it was verified from markup:\n${error}`;
    check.warn(warning(undefined, message, "Write it in markup, with its children, instead of calling create()."));
  }

  const verdict: Verdict = { confirmed: [{ kind: "tag", name: element.tag }], undecided: [], contradicted: [] };
  await checkAttributes(probe, check, verdict);
  await checkMethods(probe, element, verdict);
  const present = await checkProperties(probe, element, verdict);
  const silent = await checkEventsByAssignment(probe, present, verdict);
  await checkEventsByInput(page, probe, silent, verdict);
  return verdict;
}

export function unusable(tag: string, problem: string, evidence?: string): Verdict {
  const contradiction: Contradiction = { kind: "tag", name: tag, problem, evidence, override: { $omit: true } };
  return { confirmed: [], undecided: [], contradicted: [contradiction] };
}

async function checkAttributes(probe: JSHandle<Probe>, check: ElementCheck, verdict: Verdict): Promise<void> {
  const known = new Set(check.element.attributes.map(({ name }) => name.toLowerCase()));
  for (const name of await probe.evaluate((live) => live.observedAttributes())) {
    const claim: Claim = { kind: "attribute", name };
    if (known.has(name)) verdict.confirmed.push(claim);
    // Polymer observes an attribute for each property, the private ones too.
    else if (!name.startsWith("_") && !check.omittedAttributes.has(name)) {
      const override = { $attributes: { [name]: { add: true } } };
      verdict.contradicted.push({ ...claim, problem: "is observed, but the wrapper doesn't know it", override });
    }
  }
}

async function checkMethods(probe: JSHandle<Probe>, { methods }: DescribedElement, verdict: Verdict): Promise<void> {
  const names = methods.map(({ name }) => name);
  const found = await probe.evaluate((live, all) => all.map(live.isMethod), names);
  names.forEach((name, index) => {
    if (found[index]) verdict.confirmed.push({ kind: "method", name });
    else verdict.contradicted.push(missing({ kind: "method", name }));
  });
}

/** Returns the properties that the element has, as writable as they proved to be. */
async function checkProperties(
  probe: JSHandle<Probe>,
  element: DescribedElement,
  verdict: Verdict,
): Promise<PropertyClaim[]> {
  const properties = element.properties.filter(({ privacy }) => privacy === "public");
  const claims = properties.map(claimOf);
  const accesses = await probe.evaluate(async (live, all) => {
    const results = [];
    for (const claim of all) results.push(await live.access(claim));
    return results;
  }, claims);

  return claims.flatMap((claim, index) => {
    const { name, writable } = claim;
    const access = accesses[index];
    if (access === "absent") {
      if (properties[index]?.mayBeAbsent) verdict.undecided.push({ kind: "property", name });
      else verdict.contradicted.push(missing({ kind: "property", name }));
      return [];
    }
    verdict.confirmed.push({ kind: "property", name });
    if (access === (writable ? "read-only" : "writable")) {
      const problem = writable
        ? "can't be set, but the wrapper has a setter"
        : "can be set, but the wrapper has no setter";
      verdict.contradicted.push({ kind: "read-only", name, problem, override: { [name]: { readonly: writable } } });
      return [{ ...claim, writable: !writable }];
    }
    // Nothing enforces the `readonly` that a vendor puts on a field, and breaking it is no feature to offer.
    const isUndecided = !writable && access === "field";
    verdict[isUndecided ? "undecided" : "confirmed"].push({ kind: "read-only", name });
    return [claim];
  });
}

interface Silent extends PropertyClaim {
  /** An event named as Polymer's are mostly tells of every change, so silence counts unless real input clears it. */
  readonly suspicion?: Contradiction;
}

/** Returns the properties of which an assignment showed nothing: their events may be for the user's changes alone. */
async function checkEventsByAssignment(
  probe: JSHandle<Probe>,
  properties: readonly PropertyClaim[],
  verdict: Verdict,
): Promise<Silent[]> {
  const silent: Silent[] = [];
  for (const property of properties.filter(({ changeEvents }) => changeEvents.length > 0)) {
    const { name, changeEvents } = property;
    const fired = await probe.evaluate((live, claim) => live.eventsAfterAssignment(claim), property);
    const notification = `${dashCase(name)}-changed`;

    if (changeEvents.some((type) => fired?.includes(type))) verdict.confirmed.push({ kind: "change-event", name });
    else if (fired?.includes(notification)) verdict.contradicted.push(unannounced(property, fired));
    else
      silent.push({
        ...property,
        suspicion: fired && changeEvents.join() === notification ? unannounced(property, fired) : undefined,
      });
  }
  return silent;
}

async function checkEventsByInput(
  page: Page,
  probe: JSHandle<Probe>,
  properties: readonly Silent[],
  verdict: Verdict,
): Promise<void> {
  let unchanged = properties;
  for (const gesture of GESTURES) {
    const names = unchanged.map(({ name }) => name);
    if (names.length === 0) break;
    if (!(await performGesture(page, probe, { gesture, properties: names }))) continue;

    const { changed, changedByClick, events } = await probe.evaluate((live) => live.sincePresented());
    for (const property of unchanged.filter(({ name }) => changed.includes(name))) {
      const isAnnounced = property.changeEvents.some((type) => events.includes(type));
      if (isAnnounced) verdict.confirmed.push({ kind: "change-event", name: property.name });
      else verdict.contradicted.push(unannounced(property, events, changedByClick.includes(property.name)));
    }
    unchanged = unchanged.filter(({ name }) => !changed.includes(name));
  }
  for (const { name, suspicion } of unchanged) {
    if (suspicion) verdict.contradicted.push(suspicion);
    else verdict.undecided.push({ kind: "change-event", name });
  }
}

function missing(claim: Claim): Contradiction {
  return { ...claim, problem: "is not on the element", override: { [claim.name]: { omit: true } } };
}

function unannounced(
  { name, changeEvents }: PropertyClaim,
  fired: readonly string[],
  followsClick = false,
): Contradiction {
  const notification = `${dashCase(name)}-changed`;
  const general = [...new Set(fired)].filter((type) => /(?<!before|selection)(input|change)$/i.test(type));
  if (general.length === 0 && followsClick) general.push("click");
  const event = fired.includes(notification) ? [notification] : general.sort(compareText);
  return {
    kind: "change-event",
    name,
    problem: "changed, but none of its change events fired",
    evidence: changeEvents.join(", "),
    override: { [name]: { event } },
  };
}
