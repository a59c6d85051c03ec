import type ts from "typescript";
import type { Layer } from "../../dialects/dialect.ts";
import { compact } from "../../model/compact.ts";
import type { Documented, ElementEvent, Property, Source } from "../../model/members.ts";
import { composeType, isUnknown, plainType, printType, type TypeRef } from "../../model/type-ref.ts";
import { docOf } from "../../syntax/comments.ts";
import { domTypeOfEvent } from "../../platform/dom.ts";
import { commentType } from "../../types/comment-types.ts";
import type { SentEvent } from "../evidence/code-scan.ts";
import type { Context } from "../context.ts";
import { callbackEvent, pairedEvents } from "./callback-events.ts";
import { declaredEvents, globalEvent, handledEvent } from "./declared-events.ts";
import { asEventType, documentedEvents } from "./documented-events.ts";
import { Payloads } from "./payloads.ts";
import type { Properties } from "../merge/properties.ts";
import { documentation, type Evidence } from "../evidence/evidence.ts";

/** One piece of evidence for an event. */
interface Mention extends Documented {
  readonly name: string;
  readonly source: Source;
  readonly layer?: Layer;
  readonly type: () => TypeRef;
}

const UNTYPED = "CustomEvent<unknown>";

/** Types that say no more than that there is an event. Any other evidence is better. */
const isVague = (type: TypeRef): boolean =>
  isUnknown(type) || /^(Event|CustomEvent(<(unknown|any|object)>)?)$/.test(printType(type));

export function buildEvents(
  context: Context,
  evidence: Evidence,
  typing: Properties,
  properties: readonly Property[],
): ElementEvent[] {
  const { vendor, workspace } = context;
  const declared = declaredEvents(vendor, evidence.declarations[0]).map(({ name, node, type }): Mention => {
    return { name, type, source: workspace.sourceOf(node), ...documentation([docOf(node)]) };
  });
  const notified = properties.flatMap(({ name, changeEvents, type, source = evidence.source, inheritedFrom }) =>
    changeEvents.map((event): Mention & { inheritedFrom?: string } => ({
      name: event,
      source,
      inheritedFrom,
      description: `Fired when \`${name}\` changes.`,
      type: () => composeType`CustomEvent<{ value: ${type} }>`,
    })),
  );
  const node = evidence.overviews.findLast((overview) => overview.node)?.node;
  const code = evidence.layers.flatMap(({ type, members }) => (type ?? members).node ?? []);
  const listed = (evidence.listed?.events ?? [])
    .filter((event) => !isVariableName(event, code))
    .map((event): Mention => ({
      ...event,
      type: () => asEventType(commentType(vendor, event.type, node), event.type),
    }));
  const documented = documentedEvents(context, evidence)
    .reverse()
    .map((event): Mention => ({ ...event, type: () => event.type }));
  const sent = new Map<string, { layer: Layer; sites: SentEvent[] }>();
  for (const layer of evidence.layers) {
    for (const site of evidence.codeOf(layer).events)
      sent.set(site.name, { layer, sites: [...(sent.get(site.name)?.sites ?? []), site] });
  }
  const payloads = new Payloads(context, evidence, typing);
  const inCode = [...sent].map(([name, { layer, sites }]): Mention => {
    return {
      name,
      layer,
      source: workspace.sourceOf((sites[0] as SentEvent).node),
      type: () => payloads.typeOf(sites),
    };
  });

  const paired = pairedEvents(vendor, evidence.declarations[0], code.at(-1)).map(({ name, node, type }): Mention => ({
    name,
    type,
    source: workspace.sourceOf(node),
  }));

  const mentions = [...declared, ...notified, ...listed, ...documented, ...paired, ...inCode];
  return [...new Set(mentions.map(({ name }) => name))]
    .filter((name) => /^[^_]/.test(name))
    .map((name) => {
      const of = <T extends Mention>(list: readonly T[]): T[] => list.filter((mention) => mention.name === name);
      const global = of(declared).length
        ? undefined
        : (handledEvent(vendor, evidence.declarations[0], evidence.tag ?? "", name) ??
          callbackEvent(vendor, evidence.declarations[0], name, sent.get(name)?.sites ?? []) ??
          callbackEvent(vendor, typing.propTypings?.type, name, []) ??
          (domTypeOfEvent(name) ? undefined : globalEvent(vendor, evidence.file, name)));
      const shared: Mention[] = global ? [{ name, type: global.type, source: workspace.sourceOf(global.node) }] : [];
      const typed = [...of(declared), ...shared, ...of(mentions).filter((mention) => !declared.includes(mention))];
      const chosen = chooseType(name, typed);
      const origin = [...of(notified), ...of(inCode), ...of(documented), ...of(mentions)][0] as Mention;
      return compact({
        name,
        ...documentation([...of(declared), ...of(listed), ...of(documented), ...of(notified)]),
        type: chosen.type,
        inheritedFrom: of(notified)[0]?.inheritedFrom ?? evidence.inheritedFrom(origin.layer),
        source: origin.source,
        typeSource: chosen.source === origin.source ? undefined : chosen.source,
      });
    });
}

/** For `new CustomEvent(eventName)`, the usual analyzer lists an event called "eventName". */
function isVariableName(
  { name, description }: Documented & { readonly name: string },
  code: readonly ts.Node[],
): boolean {
  if (description || !/^\w+$/.test(name)) return false;
  const asVariable = new RegExp(`Event\\(\\s*([\\w$]+\\.)*${name}\\s*[,)]`);
  return code.some((node) => asVariable.test(node.getText()));
}

function chooseType(name: string, mentions: readonly Mention[]): { readonly type: TypeRef; readonly source?: Source } {
  let vague: string | undefined;
  for (const mention of mentions) {
    const type = mention.type();
    if (!isVague(type)) return { type, source: mention.source };
    if (!isUnknown(type)) vague ??= printType(type);
  }
  const platform = domTypeOfEvent(name);
  if (vague?.startsWith("CustomEvent")) return { type: plainType(vague.endsWith("<object>") ? vague : UNTYPED) };
  return { type: plainType(vague ?? platform ?? UNTYPED) };
}
