import type { HeardEvent } from "../browser/page/reactions.ts";
import { compareText, dashCase } from "../model/names.ts";
import { isRecordableName } from "../model/observed/schema.ts";
import { domTypeOfEvent } from "../platform/dom.ts";
import { type Examination, isWritable, type SeenProperty } from "./examine.ts";

/** "ionValueChange" and "ion-value-change" give the same text. */
const phraseOf = (name: string): string =>
  dashCase(name)
    .split(/[^a-z0-9]+/)
    .filter(Boolean)
    .join("-");

const ENTERING = /(?<!before-?|selection-?|slot-?|transition-?)(input|changed?)$/;
const TELLS_OF_CHANGE = /(input|change|update|select|toggle)/;
const NO_CHANGE = /(^|-)(error|invalid|before|will|request|focus|blur)(-|$)/;

/** The events that announce a property, if they are not the ones that static reading gives. */
export function correctedChangeEvents(
  property: SeenProperty,
  examination: Examination,
  knownEvents: ReadonlySet<string>,
): string[] | undefined {
  const { name, known, assignment } = property;
  const claimed = known?.changeEvents ?? [];
  const gestures = examination.gestures.filter((steps) =>
    steps.some(({ changed }) => changed.some(([each]) => each === name)),
  );
  const heard = [...(assignment?.events ?? []), ...gestures.flat().flatMap(({ events }) => events)];
  if (heard.some(({ type }) => claimed.includes(type))) return undefined;

  const judge = new Announcers(property, examination, knownEvents);
  const byInput = gestures.flatMap((steps) => {
    const changing = steps.filter(({ changed }) => changed.some(([each]) => each === name));
    return judge.afterInput(
      steps.flatMap(({ events }) => events),
      changing.flatMap(({ events }) => events),
      claimed.length > 0,
    );
  });
  const found = [...new Set([...judge.afterAssignment(), ...byInput])].sort(compareText);
  if (claimed.length === 0) return found.length > 0 ? found : undefined;
  // Most events tell only of the user's changes, so silence after an assignment counts only against Polymer's kind.
  const notification = `${dashCase(name)}-changed`;
  const isContradicted =
    gestures.length > 0 || found.includes(notification) || (assignment && claimed.join() === notification);
  if (isContradicted) return found;
  return found.length > 0 ? [...claimed, ...found].sort(compareText) : undefined;
}

/** Tells the events that announce one property from those that merely came along. */
class Announcers {
  constructor(
    private readonly property: SeenProperty,
    private readonly examination: Examination,
    private readonly knownEvents: ReadonlySet<string>,
  ) {}

  afterAssignment(): string[] {
    const { name, assignment } = this.property;
    const events = this.#candidates(assignment?.events ?? []).filter(({ sender }) => sender !== "user");
    const followsOnlyThis = (type: string): boolean =>
      this.examination.properties.every(
        (other) => other.name === name || !other.assignment?.events.some((each) => each.type === type),
      );
    const isTelling = ({ type, carries, sender }: HeardEvent): boolean => {
      if (sender !== "own") return false;
      const tellsOfChange = TELLS_OF_CHANGE.test(phraseOf(type));
      return (
        (carries.includes(name) && (tellsOfChange || followsOnlyThis(type))) ||
        (followsOnlyThis(type) && (tellsOfChange || !this.knownEvents.has(type)))
      );
    };
    const named = this.#named(events);
    return (named.length > 0 ? named : events.filter(isTelling)).map(({ type }) => type);
  }

  /** `inSameStep` followed the very click or key that changed the property. A `change` may come only with a later one. */
  afterInput(all: readonly HeardEvent[], inSameStep: readonly HeardEvent[], isBindable: boolean): string[] {
    const { name } = this.property;
    const named = this.#named(this.#candidates(all));
    // Much of an element's state follows the user's input, and only what can also be set is worth binding.
    if (named.length > 0 || !(isBindable || isWritable(this.property))) return named.map(({ type }) => type);
    const entering = this.#candidates(all).filter(({ type }) => ENTERING.test(phraseOf(type)));
    const own = this.#candidates(inSameStep).filter(({ type, sender }) => sender === "own" && !domTypeOfEvent(type));
    const carrying = own.filter(({ carries }) => carries.includes(name));
    const isEntered = isBindable || /^(value|checked|selected)/.test(name);
    const clicks = inSameStep.filter(({ type, changed }) => type === "click" && changed.includes(name));
    const focusing = /focus|hover|pressed|pointer|dirty|touched|pristine|valid/i.test(name) && !isBindable;
    const ranks = focusing ? [] : [[...entering, ...carrying], own, isEntered ? clicks : []];
    return (ranks.find((events) => events.length > 0) ?? []).map(({ type }) => type);
  }

  /** A listener must find the new value in place, and the event must not be about something else. */
  #candidates(events: readonly HeardEvent[]): HeardEvent[] {
    const { idleEvents, framework, properties } = this.examination;
    const { name } = this.property;
    return events.filter(({ type, changed }) => {
      if (!changed.includes(name) || !isRecordableName(type) || type.startsWith("_") || framework.events.includes(type))
        return false;
      if (isNamedFor(type, name)) return true;
      const isAboutOther = /.-changed$/.test(type) && framework.framework === "polymer";
      return (
        !idleEvents.includes(type) &&
        !isAboutOther &&
        !NO_CHANGE.test(phraseOf(type)) &&
        !properties.some((other) => isNamedFor(type, other.name))
      );
    });
  }

  #named(events: readonly HeardEvent[]): HeardEvent[] {
    const { name } = this.property;
    // "selected-item-changed" ends like an event of `item`.
    const hasLongerName = (type: string): boolean =>
      this.examination.properties.some((other) => other.name.length > name.length && isNamedFor(type, other.name));
    return events.filter(({ type }) => isNamedFor(type, name) && !hasLongerName(type));
  }
}

/** As "value-changed", "sl-value-change", "valuechange" and "update:value" are for `value`. */
function isNamedFor(type: string, property: string): boolean {
  const [phrase, own] = [phraseOf(type), phraseOf(property)];
  const subject = /^(?:update-(.+)|(.+?)-?(?:changed?|updated?))$/.exec(phrase);
  const words = (subject?.[1] ?? subject?.[2] ?? "").split("-");
  return own !== "" && [words.join(""), words.slice(1).join("")].includes(own.replaceAll("-", ""));
}
