import ts from "typescript";
import type { Layer } from "../../dialects/dialect.ts";
import { ownNames } from "../../evaluator/objects.ts";
import { Fn, type Obj } from "../../evaluator/values.ts";
import type { ElementExtras, Method, Property } from "../../model/members.ts";
import { compareText } from "../../model/names.ts";
import { printType, type TypeRef } from "../../model/type-ref.ts";
import { NO_DOC, docOf } from "../../syntax/comments.ts";
import { hasModifier, literalName } from "../../syntax/syntax.ts";
import { NO_ARGUMENTS, OPAQUE, merge, ownMembers } from "../../types/declared-type.ts";
import type { Context } from "../context.ts";
import type { Evidence } from "../evidence/evidence.ts";
import { privacyOf, type MemberEvidence } from "../evidence/member-evidence.ts";
import { buildMethod, isMethod } from "./methods.ts";
import { Properties } from "./properties.ts";

/** What every wrapper or every function has. */
const TAKEN = `tag create load name length prototype constructor apply bind call caller arguments toString valueOf
  toLocaleString hasOwnProperty isPrototypeOf propertyIsEnumerable`;

/** What a class tells the browser or its framework, and how it registers itself, which is the wrapper's job. */
const CONFIGURATION = `observedAttributes formAssociated disabledFeatures is tagName elementName baseName extends define
  register compose dependencies scopedElements elementDefinitions style styles css template html properties props attrs
  attributes observers watchers shadowRootOptions delegatesFocus finalize finalizeStyles createProperty importMeta`;

const LEFT_OUT = new Set(`${TAKEN} ${CONFIGURATION}`.split(/\s+/));

/** The static members of the framework's own classes, which a subclass only overrides. */
function frameworkNames(layers: readonly Layer[]): Set<string> {
  const names = new Set<string>();
  for (let type: Obj | null | undefined = layers.at(-1)?.type; type instanceof Fn; type = type.proto)
    if (!layers.some((layer) => layer.type === type)) for (const name of ownNames(type, true)) names.add(name);
  return names;
}

function staticEvidence({ layers, declarations }: Evidence): MemberEvidence[] {
  const classes = declarations[0]?.parts.filter(ts.isClassLike) ?? [];
  const declared = merge(classes.map(({ members }) => ownMembers(members, NO_ARGUMENTS, "static"))).members;
  const all = new Map<string, MemberEvidence>();
  for (const layer of layers) {
    const { type } = layer;
    const body = type?.node && ts.isClassLike(type.node) ? type.node.members : [];
    for (const [name, slot] of type?.slots ?? []) {
      if (typeof name !== "string" || !/^[a-z]/i.test(name) || LEFT_OUT.has(name)) continue;
      const written = body.filter(
        (node) => hasModifier(node, ts.SyntaxKind.StaticKeyword) && literalName(node.name) === name,
      );
      // Frameworks and decorators keep their own notes on a class, so an assignment counts only if it is described.
      if (!written.length && !declared.has(name) && docOf(slot.node) === NO_DOC) continue;
      const method = slot.value instanceof Fn && !slot.value.fields ? slot.value : undefined;
      all.set(name, {
        name,
        layer,
        nodes: written.length ? written : slot.node ? [slot.node] : [],
        declared: declared.get(name),
        method,
        methodIsField: method && !written.some(ts.isMethodDeclaration),
        accessor: slot.get || slot.set ? slot : undefined,
        initial: slot.get || method ? undefined : { value: slot.value },
        staticOf: type,
      });
    }
  }
  const hooks = all.size ? frameworkNames(layers) : undefined;
  return [...all.values()].filter(({ name }) => !hooks?.has(name));
}

/** `this` is an error in the type of a static property, which is how a wrapper declares these. */
const namesThis = (type: TypeRef): boolean => /\bthis\b(?!:)/.test(printType(type));

/** The public static members of an element's class. */
export function buildStatics(context: Context, element: Evidence): ElementExtras {
  // Where the registered class is a proxy for the one with the code, it has none of them.
  if (!element.tag || element.reading.type) return {};
  const members = staticEvidence(element);
  if (members.length === 0) return {};
  // What is known of the instances says nothing of the class.
  const evidence: Evidence = {
    ...element,
    tag: undefined,
    domType: "Function",
    vendorType: undefined,
    listed: undefined,
    overviews: [],
    declarations: [OPAQUE],
  };
  const open = members
    .filter((member) => privacyOf(member, evidence) === "public")
    .sort((a, b) => compareText(a.name, b.name));
  const typing = new Properties(context, evidence, members);
  const staticProperties = open
    .filter((member) => !isMethod(member))
    .map((member): Property => typing.build(member, "public", undefined))
    .filter(({ type }) => !namesThis(type));
  const staticMethods = open
    .filter(isMethod)
    .map((member): Method => buildMethod(context, evidence, member))
    .filter(({ signatures }) =>
      signatures.every(({ parameters, returns }) => ![returns, ...parameters.map(({ type }) => type)].some(namesThis)),
    );
  return {
    ...(staticProperties.length > 0 && { staticProperties }),
    ...(staticMethods.length > 0 && { staticMethods }),
  };
}
