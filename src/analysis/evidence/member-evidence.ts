import ts from "typescript";
import type { DeclaredProperty, Layer } from "../../dialects/dialect.ts";
import { compact } from "../../model/compact.ts";
import type { Privacy } from "../../model/members.ts";
import { docOf, tagOf, tagsOf, type Doc } from "../../syntax/comments.ts";
import { Fn, type Slot, type Value } from "../../evaluator/values.ts";
import type { Packages } from "../../modules/packages.ts";
import { memoize } from "../../syntax/memoize.ts";
import { hasModifier, literalName } from "../../syntax/syntax.ts";
import { domMembers } from "../../platform/dom.ts";
import { namedTag } from "../../types/comment-types.ts";
import { NO_ARGUMENTS, type DeclaredMember } from "../../types/declared-members.ts";
import { imitatedInterface, nativeMembers } from "../../types/native-members.ts";
import type { Evidence } from "./evidence.ts";
import type { Listed } from "./vendor-manifest.ts";

/** What the code and the declarations say of one member, after every layer has had its say. */
export interface MemberEvidence {
  readonly name: string;
  /** The last layer that declares it. */
  layer?: Layer;
  /** The places that declare it, best first. */
  nodes: ts.Node[];
  property?: DeclaredProperty;
  accessor?: Slot;
  method?: Fn;
  /** Each instance gets the function; it is not on the prototype. */
  methodIsField?: boolean;
  initial?: { readonly value: Value };
  /** Nothing but a constructor's assignment says that it exists. */
  assignedOnly?: boolean;
  /** No assignment of it is sure to happen. */
  isDoubtful?: boolean;
  /** It belongs to the framework. */
  isPlumbing?: boolean;
  declared?: DeclaredMember;
  listed?: Listed;
  /** The platform's declaration of it, on the native element that this one imitates. */
  imitated?: DeclaredMember;
  /** For a static member, the class that has it. */
  staticOf?: Fn;
}

export function docsOf({ declared, nodes }: MemberEvidence): Doc[] {
  return [...(declared?.nodes ?? []), ...nodes].map(docOf);
}

const membersByName = memoize((owner: ts.ClassLikeDeclaration) => {
  const byName = new Map<string | undefined, ts.Node[]>();
  for (const node of owner.members) {
    const name = literalName(node.name);
    if (!hasModifier(node, ts.SyntaxKind.StaticKeyword)) byName.set(name, [...(byName.get(name) ?? []), node]);
  }
  return byName;
});

const namesUsedIn = memoize((node: ts.Node) => new Set(node.getText().match(/(?<=\bthis\.)[\w$]+/g)));

function addLayer(evidence: Evidence, layer: Layer, evidenceFor: (name: string) => MemberEvidence): void {
  const { type, members } = layer;
  const tree = type?.node?.getSourceFile();
  const found = new Map<MemberEvidence, ts.Node[]>();
  const note = (name: string, ...nodes: (ts.Node | undefined)[]): MemberEvidence => {
    const member = evidenceFor(name);
    const own = found.get(member) ?? [];
    for (const node of nodes) {
      // An accessor that a framework generated points into the framework.
      if (node && (!tree || member.property?.node === node || node.getSourceFile() === tree)) own.push(node);
    }
    found.set(member, own);
    return member;
  };
  const written = type?.node && ts.isClassLike(type.node) ? membersByName(type.node) : undefined;
  const writtenAs = (name: string): readonly ts.Node[] => written?.get(name) ?? [];

  for (const property of layer.properties) {
    const member = evidenceFor(property.name);
    member.property = member.property ? { ...member.property, ...compact(property) } : property;
    member.initial = property.initial ?? member.initial;
    member.method = member.assignedOnly = undefined;
    note(property.name, property.node);
  }
  for (const [name, slot] of members.slots) {
    if (typeof name !== "string" || name === "constructor" || name.startsWith("#")) continue;
    if (name.startsWith("_") && slot.value instanceof Fn) continue;
    const member = note(name, ...writtenAs(name), slot.node, slot.set?.code);
    const isMethod = slot.value instanceof Fn && !slot.value.fields;
    member.assignedOnly = member.methodIsField = undefined;
    member.accessor = slot.get || slot.set ? slot : undefined;
    member.method = isMethod && !member.property ? (slot.value as Fn) : undefined;
    if (!member.accessor && !isMethod) member.initial = { value: slot.value };
  }
  for (const { name, value, node, accessor, isDoubtful } of evidence.instance.fieldsOf(type)) {
    const member = evidenceFor(name);
    // `this.close = this.close.bind(this)` leaves it a method.
    if (member.method) continue;
    const isNew = member.layer === undefined && !found.has(member);
    const isField = writtenAs(name).length > 0;
    if (isNew) member.assignedOnly = !isField;
    if (accessor?.get && accessor.set) member.accessor ??= accessor;
    member.isDoubtful = isDoubtful && (isNew || member.isDoubtful);
    if (isNew || isField || found.has(member)) note(name, ...writtenAs(name), node);
    if (isNew && value instanceof Fn && !value.fields) [member.method, member.methodIsField] = [value, true];
    else if (value !== undefined || !member.initial) member.initial = { value };
  }
  for (const [member, nodes] of found) {
    member.layer = layer;
    member.nodes = nodes.concat(member.nodes).filter((node, index, all) => all.indexOf(node) === index);
  }
}

/** A TypeScript source declares its members where it defines them. */
function declaredInSource({ nodes }: MemberEvidence): DeclaredMember | undefined {
  const [first] = nodes;
  if (!first || !ts.isClassElement(first) || !/\.m?tsx?$/.test(first.getSourceFile().fileName)) return undefined;
  return {
    nodes: nodes.filter(ts.isClassElement).filter(({ parent }) => parent === first.parent),
    given: NO_ARGUMENTS,
  };
}

export function memberEvidence(evidence: Evidence, packages: Packages): MemberEvidence[] {
  const all = new Map<string, MemberEvidence>();
  const evidenceFor = (name: string): MemberEvidence =>
    all.get(name) ?? (all.set(name, { name, nodes: [] }).get(name) as MemberEvidence);
  for (const layer of evidence.layers) addLayer(evidence, layer, evidenceFor);

  // TypeScript emits nothing for a field that has no value, so only the declarations have it.
  const packageOf = (node: ts.Node | undefined): unknown => node && packages.of(node.getSourceFile().fileName);
  const owners = new Set(evidence.layers.map(({ type, members }) => packageOf((type ?? members).node)));
  const code = evidence.layers.flatMap(({ type, members }) => (type ?? members).node ?? []);
  for (const [name, { nodes, isNative }] of evidence.declarations[0]?.members ?? []) {
    const [node] = isNative ? [] : nodes;
    if (all.has(name) || !node || !(ts.isPropertyDeclaration(node) || ts.isPropertySignature(node))) continue;
    // A framework's own declarations are not about the element.
    if (!owners.has(packageOf(node))) continue;
    if (code.some((layer) => namesUsedIn(layer).has(name))) evidenceFor(name).assignedOnly = true;
  }

  // No code of the element touches these, yet its users are told to set them.
  const promised = evidence.overviews
    .flatMap(({ doc }) => tagsOf(doc, "prop", "property"))
    .map(({ text }) => namedTag(text).name);
  const expandos = [...promised, ...(evidence.reading.expandos ?? [])].filter(
    (name) => !all.has(name) && evidence.declarations[0]?.members.has(name),
  );
  for (const name of expandos) evidenceFor(name).assignedOnly = true;

  const listed = new Map(evidence.listed?.members.map((member) => [member.name, member]));
  const native = domMembers(evidence.domType);
  const imitated = imitatedInterface((name) => all.has(name));
  const place = code.at(-1);
  const imitations = imitated && place ? nativeMembers(imitated, place).members : undefined;
  return [...all.values()].filter((member) => {
    const { name, property, assignedOnly } = member;
    member.imitated = imitations?.get(name);
    member.declared =
      evidence.declarations.find(({ members }) => members.has(name))?.members.get(name) ?? declaredInSource(member);
    member.listed = listed.get(name);
    // `this.tabIndex = 0` sets the platform's property, and declares none.
    if (assignedOnly && native.has(name) && (!member.declared || member.declared.isNative)) return false;
    member.isPlumbing = property === undefined && !expandos.includes(name) && evidence.reading.isPlumbing(name);
    // An app can see an accessor on the element, so the manifest says that it is not for the app.
    return !member.isPlumbing || member.accessor?.set !== undefined;
  });
}

function privacyIn(doc: Doc): Privacy | undefined {
  if (tagOf(doc, "private", "internal", "ignore", "hidden")) return "private";
  if (tagOf(doc, "protected")) return "protected";
  return tagOf(doc, "public") ? "public" : undefined;
}

export function privacyOf(member: MemberEvidence, evidence: Evidence): Privacy {
  const { name, declared, property, nodes, listed } = member;
  if (/^_|^\$\$|_$/.test(name)) return "private";
  if (member.isPlumbing) return "protected";
  const [declaration] = declared?.nodes ?? [];
  if (declaration) {
    if (hasModifier(declaration, ts.SyntaxKind.PrivateKeyword)) return "private";
    if (hasModifier(declaration, ts.SyntaxKind.ProtectedKeyword)) return "protected";
    const docs = declared?.nodes.map(docOf) ?? [];
    // State is the element's own, unless the vendor both declares and describes it.
    return (
      docs.map(privacyIn).find(Boolean) ??
      (property?.internal && !docs.some((doc) => doc.description) ? "private" : "public")
    );
  }
  if (property?.internal) return "private";
  const marked =
    nodes.map(docOf).map(privacyIn).find(Boolean) ??
    (listed?.privacy === "private" || listed?.privacy === "protected" ? listed.privacy : undefined);
  // What a vendor leaves out of its declarations is not offered, unless markup can set it anyway.
  return marked ?? (evidence.isFullyDeclared && !property?.attribute ? "private" : "public");
}
