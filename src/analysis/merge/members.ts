import ts from "typescript";
import { compact } from "../../model/compact.ts";
import type { Attribute, ElementExtras, Member, Method, Property, Members } from "../../model/members.ts";
import { compareText } from "../../model/names.ts";
import { isUnknown, printType } from "../../model/type-ref.ts";
import { tagsOf } from "../../syntax/comments.ts";
import { commentType, namedTag } from "../../types/comment-types.ts";
import { withChangeEvents } from "../events/change-events.ts";
import type { Context } from "../context.ts";
import { buildCssStates } from "./css-states.ts";
import { buildEvents } from "../events/build-events.ts";
import { memberEvidence, privacyOf, type MemberEvidence } from "../evidence/member-evidence.ts";
import { buildMethod, isMethod } from "./methods.ts";
import { Properties } from "./properties.ts";
import { buildStatics } from "./statics.ts";
import { buildStyling } from "./styling.ts";
import { documentation, type Evidence } from "../evidence/evidence.ts";

const sorted = <T extends Member>(members: readonly T[]): T[] =>
  members.toSorted((a, b) => compareText(a.name, b.name));

/** The wrapper has its own, typed by the element's events. */
const LISTENER_METHODS = new Set(["addEventListener", "removeEventListener"]);

/**
 * An accessor that a loop or a decorator installs is in no class body, so generated typings lack it whether or not it is
 * public. A lower-case copy of another property exists only for HTML's sake.
 */
function isInstalled({ name, accessor, property }: MemberEvidence, all: readonly MemberEvidence[]): boolean {
  const { get, set, node } = accessor ?? {};
  if (!get || !set || property || (node && ts.isClassElement(node))) return false;
  // Compilers to ES5 install a class's own accessors in the same way, but each has code of its own.
  const isShared = all.some((other) => other.name !== name && other.accessor?.get?.code === get.code);
  return isShared && !all.some((other) => other.name !== name && other.name.toLowerCase() === name);
}

/** Merges all the evidence about an element or behaviour. `observed` are attributes that no declared property has. */
export function mergeMembers(
  context: Context,
  evidence: Evidence,
  observed: readonly string[],
): Members & ElementExtras {
  const members = memberEvidence(evidence, context.workspace.packages);
  const typing = new Properties(context, evidence, members);
  const claimed = new Set(members.map(({ name, property }) => !name.startsWith("_") && property?.attribute));
  const loose = observed.filter((name) => !claimed.has(name) && !name.startsWith("_"));
  const looseByKey = new Map(loose.map((name) => [name.replaceAll("-", "").toLowerCase(), name]));
  const properties: Property[] = [];
  const methods: Method[] = [];
  for (const member of members) {
    if (member.name.startsWith("_") || LISTENER_METHODS.has(member.name)) continue;
    const privacy = privacyOf(
      member,
      isInstalled(member, members) ? { ...evidence, isFullyDeclared: false } : evidence,
    );
    if (isMethod(member)) {
      if (privacy === "public") methods.push(buildMethod(context, evidence, member));
      continue;
    }
    const attribute = member.property?.attribute || looseByKey.get(member.name.toLowerCase());
    if (privacy === "public" || attribute || member.accessor?.set)
      properties.push(typing.build(member, privacy, attribute));
  }
  const events = buildEvents(context, evidence, typing, properties);
  return {
    properties: sorted(withChangeEvents(properties, events, evidence)),
    methods: sorted(methods),
    events: sorted(events),
    attributes: sorted(buildAttributes(context, evidence, properties, loose)),
    slots: sorted(buildStyling(context, evidence, "slots")),
    cssParts: sorted(buildStyling(context, evidence, "cssParts")),
    cssProperties: sorted(buildStyling(context, evidence, "cssProperties")),
    ...(evidence.tag !== undefined && { ...buildCssStates(evidence), ...buildStatics(context, evidence) }),
  };
}

function buildAttributes(
  { vendor }: Context,
  evidence: Evidence,
  properties: readonly Property[],
  observed: readonly string[],
): Attribute[] {
  const attributes = new Map<string, Attribute>(observed.map((name) => [name, { name, source: evidence.source }]));
  // An attribute that is only styled or read, not observed, is known from the comments alone.
  for (const { doc, source, node } of evidence.overviews) {
    for (const tag of tagsOf(doc, "attr", "attribute")) {
      const { name, description } = namedTag(tag.text);
      const type = commentType(vendor, tag.type, node);
      if (/^[\w-]+$/.test(name))
        attributes.set(name, {
          name,
          source,
          description: description || undefined,
          type: isUnknown(type) ? undefined : type,
        });
    }
  }
  for (const { attribute: name, name: property, type, source, inheritedFrom, description, deprecated } of properties) {
    if (name !== undefined)
      attributes.set(name, { name, property, type, source, inheritedFrom, description, deprecated });
  }
  return [...attributes.values()].map((attribute) => {
    const listed = evidence.listed?.attributes.find(({ name }) => name === attribute.name);
    return compact({ ...attribute, ...documentation([attribute, listed]), values: closedSet(attribute) });
  });
}

function closedSet({ type }: Attribute): string[] | undefined {
  const members = (type ? (type.expanded ?? printType(type)) : "")
    .split(" | ")
    .filter((text) => text !== "undefined" && text !== "null");
  const isClosed = members.length > 0 && members.every((text) => /^"[^"\\]*"$/.test(text));
  return isClosed ? [...new Set(members)].map((text) => text.slice(1, -1)) : undefined;
}
