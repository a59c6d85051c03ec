import type { DescribedElement } from "../cem/read-types.ts";
import type { Attribute, CssProperty, Documented, ElementEvent, Method, Property } from "../members.ts";
import { plainType, UNKNOWN } from "../type-ref.ts";
import type { Finding } from "./change.ts";
import { askAboutSignatures, askAboutType, type TypeQuestion } from "./type-question.ts";

/** Compares what both versions have. What needs the checker comes back as a question. */
export type Rule<Subject> = (before: Subject, after: Subject) => Iterable<Finding | TypeQuestion>;

export function* compareElements(before: DescribedElement, after: DescribedElement): Iterable<Finding> {
  // A vendor's manifest has none of these facts, which is no change in the element.
  if (before.className && after.className) {
    yield* whenDifferent("breaking", "has another class name", before.className, after.className);
    yield* whenDifferent("breaking", "customizes another built-in", before.extends, after.extends);
  }
  yield* compareDocumentation(before, after);
}

export function* compareProperties(before: Property, after: Property): Iterable<Finding | TypeQuestion> {
  const bothWritable = before.writable && after.writable;
  if (bothWritable && (before.setterType || after.setterType)) {
    yield askAboutType("getter", before.type, after.type);
    yield askAboutType("setter", before.setterType ?? before.type, after.setterType ?? after.type);
  } else {
    yield askAboutType(bothWritable ? "accessors" : "getter", before.type, after.type);
  }
  yield* compareAbility(before.writable, after.writable, "became writable", "became read-only", "writing");
  yield* compareAbility(
    before.reflects,
    after.reflects,
    "now reflects to its attribute",
    "no longer reflects",
    "reading",
  );
  if (before.changeEvents.toSorted().join() !== after.changeEvents.toSorted().join()) {
    const keepsAll = before.changeEvents.every((name) => after.changeEvents.includes(name));
    yield {
      impact: keepsAll ? "additive" : "breaking",
      summary: keepsAll ? "gained a change event" : "lost a change event",
      ...(!keepsAll && { breaks: "reading" }),
      ...sides(before.changeEvents.join(", "), after.changeEvents.join(", ")),
    };
  }
  yield* compareDefaults(before, after);
  yield* compareDocumentation(before, after);
}

/** A static's value, such as a version number, is no default that an element starts with. */
export function compareStatics(before: Property, after: Property): Iterable<Finding | TypeQuestion> {
  return compareProperties({ ...before, default: undefined }, { ...after, default: undefined });
}

export function* compareMethods(before: Method, after: Method): Iterable<Finding | TypeQuestion> {
  yield askAboutSignatures(before.signatures, after.signatures);
  yield* compareDocumentation(before, after);
}

export function* compareEvents(before: ElementEvent, after: ElementEvent): Iterable<Finding | TypeQuestion> {
  yield askAboutType("event", before.type, after.type);
  yield* compareDocumentation(before, after);
}

/** An attribute that sets a listed property shares its type and prose, and the property's entry tells of those. */
export function attributeRule(listedProperties: ReadonlySet<string>): Rule<Attribute> {
  const takes = ({ values, type }: Attribute) =>
    values ? plainType(...values.map((value) => JSON.stringify(value))) : (type ?? UNKNOWN);

  return function* (before, after) {
    if (before.property && after.property) {
      yield* whenDifferent("breaking", "sets another property", before.property, after.property);
    }
    if (listedProperties.has(before.property ?? "") && before.property === after.property) return;
    yield askAboutType("attribute", takes(before), takes(after));
    yield* compareDocumentation(before, after);
  };
}

export function* compareCssProperties(before: CssProperty, after: CssProperty): Iterable<Finding> {
  // A style's default is known only from comments.
  yield* whenDifferent("documentation", "has another documented default", before.default, after.default);
  yield* compareDocumentation(before, after);
}

export function* compareDocumentation(before: Documented, after: Documented): Iterable<Finding> {
  const prose = (text: string | true | undefined) => (text === true ? "" : text?.replace(/\s+/g, " ").trim());
  if (prose(before.deprecated) !== prose(after.deprecated)) {
    const news = before.deprecated ? "is deprecated for another reason" : "is now deprecated";
    const summary = after.deprecated ? news : "is no longer deprecated";
    yield { impact: "documentation", summary, ...sides(undefined, prose(after.deprecated)) };
  }
  if ((prose(before.description) ?? "") !== (prose(after.description) ?? "")) {
    yield { impact: "documentation", summary: "has another description" };
  }
}

/** Only two literals show that the element now starts otherwise. Other text also changes with the vendor's minifier. */
function* compareDefaults(before: Property, after: Property): Iterable<Finding> {
  const [old, current] = [literalOf(before.default), literalOf(after.default)];
  if (old === undefined || current === undefined) {
    yield* whenDifferent("documentation", "has another documented default", before.default, after.default);
  } else if (old !== current) {
    yield {
      impact: "breaking",
      summary: "has another default",
      breaks: "omitting",
      ...sides(before.default, after.default),
    };
  }
}

const MINIFIED: ReadonlyMap<string, string> = new Map([
  ["!0", "true"],
  ["!1", "false"],
  ["void 0", "undefined"],
]);

/** One spelling for each literal. */
function literalOf(source: string | undefined): string | undefined {
  const text = source?.trim();
  if (!text) return undefined;
  if (/^(true|false|null|undefined)$/.test(text)) return text;
  if (!Number.isNaN(Number(text))) return String(Number(text));
  const content = /^(["'`])([^"'`\\$]*)\1$/.exec(text)?.[2];
  return content === undefined ? MINIFIED.get(text) : JSON.stringify(content);
}

function* compareAbility(
  had = false,
  has = false,
  gained: string,
  lost: string,
  breaks: Finding["breaks"],
): Iterable<Finding> {
  if (had !== has) yield has ? { impact: "additive", summary: gained } : { impact: "breaking", summary: lost, breaks };
}

function* whenDifferent(
  impact: Finding["impact"],
  summary: string,
  before?: string,
  after?: string,
): Iterable<Finding> {
  if (before !== after) yield { impact, summary, ...sides(before, after) };
}

function sides(before: string | undefined, after: string | undefined): Pick<Finding, "before" | "after"> {
  return { ...(before && { before }), ...(after && { after }) };
}
