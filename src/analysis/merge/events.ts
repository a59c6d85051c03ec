import type { Layer } from "../../dialects/dialect.ts";
import { compact } from "../../model/compact.ts";
import type { Documented, ElementEvent, Property, Source } from "../../model/members.ts";
import { propertyKey } from "../../model/names.ts";
import { UNKNOWN, composeType, isUnknown, plainType, printType, unionOf, type TypeRef } from "../../model/type-ref.ts";
import { docOf } from "../../syntax/comments.ts";
import { platformName } from "../../evaluator/builtins/browser.ts";
import { ownNames } from "../../evaluator/objects.ts";
import { Fn, Obj, Unknown, type Value } from "../../evaluator/values.ts";
import { domTypeOfEvent } from "../../platform/dom.ts";
import { commentType } from "../../types/comment-types.ts";
import { typeParametersOf } from "../../types/symbols.ts";
import { TypeReader } from "../../types/type-reader.ts";
import { objectType } from "../../types/type-syntax.ts";
import type { SentEvent } from "../evidence/code-scan.ts";
import type { Context } from "../context.ts";
import { declaredEvents, globalEvent, handledEvent } from "../evidence/declared-events.ts";
import { asEventType, documentedEvents } from "../evidence/documented-events.ts";
import type { Properties } from "./properties.ts";
import { documentation, type Evidence } from "../evidence/evidence.ts";
import { symbolOf } from "../evidence/vendor-declaration.ts";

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
  const listed = (evidence.listed?.events ?? []).map((event): Mention => ({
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
  const inCode = [...sent].map(([name, { layer, sites }]): Mention => {
    return {
      name,
      layer,
      source: workspace.sourceOf((sites[0] as SentEvent).node),
      type: () => typeOfSent(context, typing, sites),
    };
  });

  const mentions = [...declared, ...notified, ...listed, ...documented, ...inCode];
  return [...new Set(mentions.map(({ name }) => name))]
    .filter((name) => /^[^_]/.test(name))
    .map((name) => {
      const of = <T extends Mention>(list: readonly T[]): T[] => list.filter((mention) => mention.name === name);
      const global = of(declared).length
        ? undefined
        : (handledEvent(vendor, evidence.declarations[0], evidence.tag ?? "", name) ??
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

function typeOfSent(context: Context, typing: Properties, sites: readonly SentEvent[]): TypeRef {
  const isCustom = ({ event }: SentEvent): boolean =>
    !event || platformName(event.proto?.own("constructor")) === "CustomEvent";
  const others = sites.flatMap((site) =>
    isCustom(site) || !site.event ? [] : typeOfEventObject(context, typing, site.event),
  );
  const details = sites
    .filter(isCustom)
    .map(({ event, detail }): Value => (event ? event.own("detail") : detail?.value));
  // A helper is also seen on its own, where nothing is known of what it is given. The callers that say more count.
  const known = details
    .filter((value) => value !== undefined)
    .map((value) => typing.typeOfValue(value, true))
    .filter((type) => !isUnknown(type));
  const detail = known.length ? unionOf(...withoutVaguer(known)) : UNKNOWN;
  return unionOf(...others, ...(details.length ? [composeType`CustomEvent<${detail}>`] : []));
}

/** `{ a: unknown }` beside `{ a: string }` is the same site seen with and without its caller. */
function withoutVaguer(types: readonly TypeRef[]): TypeRef[] {
  const texts = types.map((type) => printType(type));
  const covers = (vague: string, other: string): boolean => {
    const pattern = vague.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replaceAll("unknown", "[^;]+");
    return vague !== other && (vague === "object" || new RegExp(`^${pattern}$`).test(other));
  };
  return types.filter(
    (_, index) => !texts.some((other) => covers(texts[index] ?? "", other) && !covers(other, texts[index] ?? "")),
  );
}

/** A platform event, or the vendor's subclass: by its name if that can be imported, and otherwise by its fields. */
function typeOfEventObject(context: Context, typing: Properties, event: Obj): TypeRef {
  const type = event.proto?.own("constructor");
  const platform = typing.typeOfValue(event, true);
  if (!(type instanceof Fn) || type.native) return platform;
  const symbol = symbolOf(context, type);
  const imported = symbol && context.vendor.importOf(symbol);
  if (symbol && imported && !symbol.some((node) => typeParametersOf(node).some((parameter) => !parameter.default))) {
    return new TypeReader(context.vendor).named(symbol, undefined, new Map());
  }
  const detail = event.own("detail");
  const base =
    printType(platform) === UNTYPED && detail !== undefined
      ? composeType`CustomEvent<${typing.typeOfValue(detail, true)}>`
      : platform;
  const getters = ownNames(event.proto, true).filter((name) => event.proto?.slots.get(name)?.get);
  const fields = [...ownNames(event), ...getters]
    .filter((name) => !name.startsWith("_"))
    .map((name) => {
      const value = event.slots.has(name) ? event.own(name) : (event.own(`#${name}`) ?? event.own(`_${name}`));
      return composeType`readonly ${propertyKey(name)}: ${typing.typeOfValue(value ?? new Unknown(), true)}`;
    });
  return fields.length ? composeType`${base} & ${objectType(fields)}` : base;
}
