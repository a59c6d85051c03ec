import { asBase, subclass } from "../../evaluator/classes.ts";
import type { Machine } from "../../evaluator/machine.ts";
import { get, prototypeOf } from "../../evaluator/objects.ts";
import { Fn, List, Obj, Unknown, type Value } from "../../evaluator/values.ts";
import {
  ancestry,
  hasOwnMembers,
  observedAttributes,
  readClasses,
  readOwnStatic,
  readStatic,
} from "../class-layers.ts";
import type { Dialect } from "../dialect.ts";
import { CONFIGURATION, objectLayer, readBehaviors } from "./behaviors.ts";
import { effectAttributes } from "./effects.ts";
import { isCallOf, isPolymerCall } from "./factory.ts";
import { polymerProperties } from "./properties.ts";

/** Classes that stand for `Polymer({…})` and `mixinBehaviors(…)`, with what those were given. */
const generated = new WeakMap<Fn, { readonly info?: Obj; readonly behaviors: Value }>();

/** Each of Polymer's own mixins, by two members that it declares. These names survive minifying and bundling. */
const FRAMEWORK_CLASSES = [
  ["_enableProperties", "_flushProperties"],
  ["_hasAccessor", "_isPropertyPending"],
  ["_stampTemplate", "_addMethodEventListenerToNode"],
  ["_addPropertyEffect", "notifySplices"],
  ["_attachDom", "resolveUrl"],
  ["fire", "cancelDebouncer"],
];

/** With the fields that Polymer's constructors make, which are on no prototype. */
const PLUMBING = new Set([...CONFIGURATION, "$", "importPath", "isAttached", "root", "rootPath"]);

function isFramework(machine: Machine, type: Fn): boolean {
  const isPropertiesMixin = type.slots.has("typeForProperty") && type.slots.has("finalize");
  return isPropertiesMixin || FRAMEWORK_CLASSES.some((names) => hasOwnMembers(machine, type, ...names));
}

/** A base class of Polymer's that couldn't be read because Polymer is not installed. */
const isMissingPolymer = (gap: Unknown | undefined): boolean =>
  /^(@polymer\/polymer\b|Polymer\.)/.test(gap?.path ?? "");

function isPolymer1(machine: Machine): boolean {
  const namespace = machine.realm.global.own("Polymer");
  const base = namespace instanceof Obj && namespace.own("Base");
  return base instanceof Obj && base.slots.has("_addFeature");
}

/** The object's members are the class's, so that code in a subclass finds them. */
export function classFor(machine: Machine, info: Obj, base?: Fn): Fn {
  const type = subclass(machine, base ?? asBase(machine, get(machine, machine.realm.global, "HTMLElement")));
  for (const [key, slot] of info.slots) if (key !== "constructor") prototypeOf(machine, type).slots.set(key, slot);
  type.node = info.node;
  return type;
}

export function withBehaviors(machine: Machine, behaviors: Value, base: Fn | undefined, info?: Obj): Fn {
  const merged = machine.realm.object();
  for (const { members } of [...readBehaviors(machine, behaviors).layers, ...(info ? [{ members: info }] : [])]) {
    for (const [key, slot] of members.slots) merged.slots.set(key, slot);
  }
  merged.node = info?.node;
  const type = classFor(machine, merged, base).put("is", info?.own("is"));
  generated.set(type, { info, behaviors });
  return type;
}

/** Polymer 0.8 to 3, as `Polymer({…})` and as classes. */
export const polymer: Dialect = {
  knowsImport: (specifier, name) => /^(Polymer|Base|dom)$/.test(name) && specifier.startsWith("@polymer/polymer/"),
  baseModules: /^@polymer\/polymer\/(polymer-element|lib\/legacy\/legacy-element-mixin)(\.js)?$/,

  intercept(call, graph) {
    const { machine } = graph;
    const { 0: first, 1: second } = call.args;
    if (first instanceof Fn) {
      if (!first.fields || call.args.length > 1 || !isPolymerCall(call)) return undefined;
      graph.define(readStatic(machine, first, "is"), first, undefined, call.node);
      return { value: first };
    }
    if (second !== undefined && typeof first === "object" && isCallOf(call, "mixinBehaviors")) {
      return { value: withBehaviors(machine, first, asBase(machine, second)) };
    }
    if (!(first instanceof Obj) || first instanceof List || !first.find("is")) return undefined;
    const defines = isPolymerCall(call);
    if (!defines && !isCallOf(call, "Class")) return undefined;
    const type = withBehaviors(
      machine,
      get(machine, first, "behaviors") ?? get(machine, first, "mixins"),
      undefined,
      first,
    );
    if (defines) graph.define(get(machine, first, "is"), type, first, call.node);
    return { value: type };
  },

  read(element, { tag, container, module }, { machine }) {
    const chain = ancestry(machine, element);
    if (!chain.some((type) => generated.has(type) || isFramework(machine, type) || isMissingPolymer(type.gap)))
      return undefined;
    const classes = readClasses(machine, element, {
      isFramework: (type) => isFramework(machine, type),
      propertiesOf: (type) => polymerProperties(machine, readOwnStatic(machine, type, "properties")),
      hooks: PLUMBING,
      expand(type, earlier) {
        const { info, behaviors } = generated.get(type) ?? {};
        if (!generated.has(type)) return undefined;
        const found = readBehaviors(machine, behaviors);
        // A behaviour that a base class already has is not applied again.
        const layers = found.layers.filter(({ members }) => !earlier.some((layer) => layer.members === members));
        const own = info ? [objectLayer(machine, info)] : [];
        return { ...found, layers: [...layers, ...own], gaps: [...found.gaps, ...(info?.gap ? [info.gap] : [])] };
      },
    });
    const blocks = classes.layers.map(({ type, members }) =>
      type ? readOwnStatic(machine, type, "properties") : members.own("properties"),
    );
    const unread = blocks.flatMap((block) =>
      block instanceof Unknown ? block : (block instanceof Obj && block.gap) || [],
    );
    const html = module.document?.containers.find(({ attributes }) => attributes.id === tag) ?? container;
    const observesMore = classes.layers.some(({ type }) => type?.slots.has("observedAttributes"));
    const template = classes.layers.map(({ type, members }) =>
      type ? readOwnStatic(machine, type, "template") : readStatic(machine, members, "_template"),
    );
    return {
      ...classes,
      framework: "polymer",
      // Polymer's own base class adds nothing to a wrapper, so nothing is lost without it.
      gaps: [
        ...classes.gaps.filter((gap) => !(isMissingPolymer(gap) && /\b(Polymer)?Element$/.test(gap.path ?? ""))),
        ...unread,
      ],
      senders: ["fire"],
      attributes:
        isPolymer1(machine) && module.document
          ? effectAttributes(classes.layers, html?.template ?? "")
          : observesMore
            ? observedAttributes(machine, element)
            : [],
      markup: template.filter(Boolean).slice(-1),
    };
  },
};
