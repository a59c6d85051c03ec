import ts from "typescript";
import type { ElementEvent, Property } from "../../model/members.ts";
import { dashCase } from "../../model/names.ts";
import { AssignmentFlow, type Assignment } from "./assignment-flow.ts";
import type { Evidence } from "../evidence/evidence.ts";
import { nativeEvents } from "./native-controls.ts";

/** The properties that hold what a user enters. */
const ENTERED = /^(values?|checked|selected|selectedIndex|indeterminate|value(AsNumber|AsDate|Start|End))$/;
const OPEN = /^(open|opened|isOpen|expanded)$/;

const ENTERING = /^(input|changed?)$/;
const CHANGING = /(^|-)(input|changed?)$/;
const CHOOSING = /(^|-)(select(ed|ion)?|pick(ed)?|clear(ed)?|reset|commit(ted)?)$/;
const OPENING = /^(after-|did-)?(show|hide|open|opened|close|closed|toggle|present|dismiss|expand|collapse)$/;
/** These come before a change. */
const NO_NEWS = /(^|-)(before\w*|will|being\w+|request)(-|$)/;

/** With no name to go by, the assignment and the event may be this many calls apart. */
const MAX_UNNAMED_DISTANCE = 1;

/** "ionValueChange" and "sl-value-change" both give "ion" or "sl", then "-value-change". */
const phraseOf = (name: string): string =>
  dashCase(name)
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-|-$/g, "");

/** The events that an element really sends, by what their names say. */
class EventNames {
  readonly #phrases: ReadonlyMap<string, readonly string[]>;

  constructor(events: readonly ElementEvent[], properties: readonly Property[], tag = "") {
    const taken = new Set(properties.map(({ name }) => phraseOf(name)));
    const own = phraseOf(tag);
    this.#phrases = new Map(
      events.map(({ name }) => {
        const whole = phraseOf(name);
        const [first = "", ...rest] = whole.split("-");
        // A library's prefix is one word, and no property's name: in "value-change" there is none.
        const bare = rest.length > 0 && !taken.has(first) && !NO_NEWS.test(first) ? rest.join("-") : whole;
        const isOwnPrefix = first === own.split("-")[0];
        const afterTag = whole.startsWith(`${own}-`) ? whole.slice(own.length + 1) : isOwnPrefix ? bare : whole;
        return [name, [whole, afterTag, bare]];
      }),
    );
  }

  has(name: string): boolean {
    return this.#phrases.has(name);
  }

  matching(pattern: RegExp): string[] {
    return [...this.#phrases].flatMap(([name, phrases]) => (phrases.some((each) => pattern.test(each)) ? name : []));
  }

  /** `value-changed`, `x-value-change` and `volumechange`, but not `selected-value-changed`. */
  about(property: string): string[] {
    const own = phraseOf(property);
    const isAbout = (phrase: string): boolean =>
      phrase.startsWith(own) && /^-?changed?$/.test(phrase.slice(own.length));
    return [...this.#phrases].flatMap(([name, phrases]) => (phrases.slice(0, 2).some(isAbout) ? name : []));
  }
}

/**
 * Adds the events after which each property may have a new value. An event counts if the code that assigns the
 * property goes on to send it. Names choose among the events that the element sends, and never add one.
 */
export function withChangeEvents(
  properties: readonly Property[],
  events: readonly ElementEvent[],
  evidence: Evidence,
): Property[] {
  const open = properties.filter(({ changeEvents, privacy }) => changeEvents.length === 0 && privacy === "public");
  if (open.length === 0 || (events.length === 0 && !open.some(({ name }) => ENTERED.test(name))))
    return [...properties];
  const names = new EventNames(events, properties, evidence.tag);
  const attributes = new Map(properties.flatMap(({ name, attribute }) => (attribute ? [[attribute, name]] : [])));
  const flow = new AssignmentFlow(evidence, attributes);
  const assignments = flow.assignments();
  const notifications = new Set(properties.flatMap(({ changeEvents }) => changeEvents));
  const assignmentsOf = (property: string): Assignment[] => {
    const sources = flow.sourcesOf(property);
    return assignments.filter((assignment) => sources.has(assignment.property));
  };
  const entering = names.matching(ENTERING);

  const isCheckable = properties.some(({ name }) => name === "checked");
  const aboutOthers = new Set([...notifications, ...properties.flatMap(({ name }) => names.about(name))]);

  /** No code changes this property, and the event belongs to one that code does change. */
  function isAboutAnother(name: string, event: string): boolean {
    if (assignmentsOf(name).length > 0 || flow.codeOf(name).some(ts.isGetAccessor)) return false;
    return properties.some(
      (other) =>
        ENTERED.test(other.name) && (assignmentsOf(other.name).length > 0 || other.changeEvents.includes(event)),
    );
  }

  function byName({ name, writable }: Property): string[] {
    const isEarly = (event: string): boolean =>
      flow.sentBefore(name).includes(event) && !assignmentsOf(name).some(({ events: sent }) => sent.has(event));
    const found = names.about(name).filter((event) => !isEarly(event));
    // A checkbox's events are about `checked`. Its `value` is only what it submits.
    if (ENTERED.test(name) && writable && !(name === "value" && isCheckable)) {
      const timely = entering.filter((event) => !isEarly(event));
      // An element with an input event of its own needs no native one.
      const isCovered = timely.some((event) => /.input$/.test(phraseOf(event)));
      found.push(...timely.filter((event) => !isAboutAnother(name, event)));
      found.push(...(isCovered ? [] : nativeEvents(name, flow, evidence)));
    }
    return OPEN.test(name) ? [...found, ...names.matching(OPENING)] : found;
  }

  /** The nearest of the events that follow an assignment, with a preference for those that speak of a change. */
  function choose(sent: ReadonlyMap<string, number>, limit: number, takesOthers: boolean): string[] {
    const candidates = [...sent].filter(
      ([event, distance]) =>
        distance <= limit &&
        names.has(event) &&
        !NO_NEWS.test(phraseOf(event)) &&
        (takesOthers || !aboutOthers.has(event)),
    );
    const kinds = [CHANGING, CHOOSING].map((kind) => candidates.filter(([event]) => kind.test(phraseOf(event))));
    const chosen = kinds.find(({ length }) => length > 0) ?? candidates;
    const nearest = Math.min(...chosen.map(([, distance]) => distance));
    return chosen.flatMap(([event, distance]) => (distance === nearest ? event : []));
  }

  function eventsOf(property: Property): string[] {
    const { name } = property;
    const named = byName(property);
    const own = name === "value" && isCheckable ? [] : assignmentsOf(name);
    const isState = ENTERED.test(name) || OPEN.test(name);
    if (named.length > 0 || own.length === 0) {
      const unannounced = isState ? own.filter(({ events: sent }) => !named.some((event) => sent.has(event))) : [];
      const more = unannounced.flatMap(({ events: sent }) => choose(sent, MAX_UNNAMED_DISTANCE, false));
      return [...named, ...more.filter((event) => [CHANGING, CHOOSING].some((kind) => kind.test(phraseOf(event))))];
    }
    const limit = isState ? Infinity : MAX_UNNAMED_DISTANCE;
    const always = choose(flow.reactionTo(name), limit, isState);
    if (always.length > 0) return always;
    const chosen = own.map(({ events: sent }) => choose(sent, limit, false));
    // An event that announces only the odd change would hide that the others go unseen.
    const silent = own.filter(({ isCalled }, index) => !isCalled && !chosen[index]?.length);
    return isState || silent.length < chosen.filter(({ length }) => length > 0).length ? chosen.flat() : [];
  }

  return properties.map((property) =>
    open.includes(property) ? { ...property, changeEvents: [...new Set(eventsOf(property))].sort() } : property,
  );
}
