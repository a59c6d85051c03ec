import ts from "typescript";
import { compact } from "../../model/compact.ts";
import type { Privacy, Property, Source } from "../../model/members.ts";
import { UNKNOWN, composeType, isUnknown, plainType, printType, unionOf, type TypeRef } from "../../model/type-ref.ts";
import { docOf, tagOf } from "../../syntax/comments.ts";
import { call } from "../../evaluator/functions.ts";
import { Unknown, isPrimitive, type Value } from "../../evaluator/values.ts";
import { hasModifier } from "../../syntax/syntax.ts";
import { domMembers } from "../../platform/dom.ts";
import { commentType } from "../../types/comment-types.ts";
import type { DeclaredMember } from "../../types/declared-members.ts";
import { withoutAny } from "../../types/signatures.ts";
import { TypeReader } from "../../types/type-reader.ts";
import { defaultText, typeOfValue } from "../../types/value-types.ts";
import type { Context } from "../context.ts";
import { docsOf, type MemberEvidence } from "../evidence/member-evidence.ts";
import { documentation, type Evidence } from "../evidence/evidence.ts";

interface Typing {
  readonly type: TypeRef;
  readonly setterType?: TypeRef;
  readonly source?: Source;
}

const UNDEFINED = plainType("undefined");
const NULL = plainType("null");

/** Builds an element's properties from the evidence, in the order that the design gives for types. */
export class Properties {
  readonly #byName: ReadonlyMap<string, MemberEvidence>;
  readonly #typings = new Map<string, Typing>();

  constructor(
    private readonly context: Context,
    private readonly evidence: Evidence,
    member: readonly MemberEvidence[],
  ) {
    this.#byName = new Map(member.map((each) => [each.name, each]));
  }

  typeOf(name: string): TypeRef {
    const member = this.#byName.get(name);
    return member && !member.method ? this.#typing(member).type : UNKNOWN;
  }

  typeOfValue(value: Value, structural: boolean): TypeRef {
    return typeOfValue(value, { vendor: this.context.vendor, structural, typeOfMember: (name) => this.typeOf(name) });
  }

  build(member: MemberEvidence, privacy: Privacy, attribute: string | undefined): Property {
    const { name, property, accessor, declared, nodes, listed, initial } = member;
    const { type, setterType, source: typeSource } = this.#typing(member);
    const place = nodes[0] ?? member.layer?.type?.node ?? declared?.nodes[0];
    const source = place ? this.context.workspace.sourceOf(place) : this.evidence.source;
    const isElsewhere = typeSource && (typeSource.file !== source.file || typeSource.line !== source.line);
    const isGetterOnly = accessor !== undefined && !accessor.set;
    return compact({
      name,
      ...documentation([...docsOf(member).slice(0, declared?.nodes.length ?? 0), listed, ...nodes.map(docOf)]),
      type,
      setterType,
      privacy,
      writable: !property?.readOnly && !isGetterOnly && !isDeclaredReadOnly(declared),
      default: defaultText(this.#initialOf(member)?.value),
      attribute,
      reflects: (attribute !== undefined && property?.reflects) || undefined,
      changeEvents: property?.notifies ? [property.notifies] : [],
      mayBeAbsent: (!property && !accessor && (initial?.value === undefined || member.isDoubtful)) || undefined,
      inheritedFrom: this.evidence.inheritedFrom(member.layer),
      source,
      typeSource: isElsewhere ? typeSource : undefined,
    });
  }

  /** An `accessor` field keeps its default in a private field, which only its getter reads. */
  #initialOf({ initial, accessor, property, nodes }: MemberEvidence): { readonly value: Value } | undefined {
    if (initial?.value !== undefined || !accessor?.get || !property || !nodes.some(ts.isGetAccessor)) return initial;
    const { instance } = this.evidence;
    const value = instance.fresh(() => call(this.context.machine, accessor.get, instance.self, []));
    return value instanceof Unknown ? initial : { value };
  }

  #typing(member: MemberEvidence): Typing {
    const { name } = member;
    if (!this.#typings.has(name)) {
      // Two getters may be defined by each other.
      this.#typings.set(name, { type: UNKNOWN });
      this.#typings.set(name, this.#declared(member) ?? this.#listed(member) ?? this.#fromCode(member));
    }
    return this.#typings.get(name) ?? { type: UNKNOWN };
  }

  #declared({ name, declared }: MemberEvidence): Typing | undefined {
    const main = declared?.nodes.find((node) => !ts.isSetAccessor(node)) ?? declared?.nodes[0];
    if (!declared || !main || ts.isMethodDeclaration(main) || ts.isMethodSignature(main)) return undefined;
    const setter = declared.nodes.find(ts.isSetAccessor)?.parameters[0]?.type;
    const written = (main as ts.PropertyDeclaration).type ?? setter;
    if (!written) return this.#constant(main);
    const reader = new TypeReader(this.context.vendor);
    const source = this.context.workspace.sourceOf(main);
    const given = reader.read(written, declared.given);
    const read = withoutAny(given);
    const setterType = setter && withoutAny(reader.read(setter, declared.given));
    const { vendorType, declarations } = this.evidence;
    const isHidden =
      hasModifier(main, ts.SyntaxKind.ProtectedKeyword) || hasModifier(main, ts.SyntaxKind.PrivateKeyword);
    // What can't be imported by name can still be had from the vendor's class.
    if (reader.lossy && vendorType && !isHidden && declarations[0]?.members.get(name) === declared) {
      const expanded = isUnknown(read) ? {} : { expanded: read.expanded ?? printType(read) };
      return { type: { ...composeType`${vendorType}[${JSON.stringify(name)}]`, ...expanded }, source };
    }
    // The vendor's `unknown` is a statement, and its `any` is not.
    if (isUnknown(read) && (reader.lossy || !isUnknown(given))) return undefined;
    const type = (main as ts.PropertyDeclaration).questionToken ? unionOf(read, UNDEFINED) : read;
    return {
      type,
      source,
      setterType: setterType && printType(setterType) !== printType(type) ? setterType : undefined,
    };
  }

  /** `readonly kind = "tab"` has the literal as its type. */
  #constant(node: ts.Node): Typing | undefined {
    const value = hasModifier(node, ts.SyntaxKind.ReadonlyKeyword) && (node as ts.PropertyDeclaration).initializer;
    const text = value && (ts.isStringLiteral(value) ? JSON.stringify(value.text) : value.getText());
    const isLiteral = value && text && (ts.isStringLiteral(value) || /^(true|false|-?\d+(\.\d+)?)$/.test(text));
    return isLiteral ? { type: plainType(text), source: this.context.workspace.sourceOf(node) } : undefined;
  }

  #listed(member: MemberEvidence): Typing | undefined {
    const { listed, layer } = member;
    const type = commentType(this.context.vendor, listed?.type, (layer?.type ?? layer?.members)?.node);
    return isUnknown(type) ? undefined : { type: this.#withEmptyStart(member, type), source: listed?.source };
  }

  #fromCode(member: MemberEvidence): Typing {
    const { nodes, property, accessor } = member;
    const { workspace, vendor, machine } = this.context;
    // A layer that declares the property again with its own `type` has the last word over an earlier layer's comment.
    const ownPlace = property?.type && property.node ? nodes.indexOf(property.node) : -1;
    for (const node of ownPlace < 0
      ? nodes
      : nodes.filter((each, index) => index <= ownPlace || isSameClass(each, property?.node))) {
      const doc = docOf(node);
      const type = commentType(
        vendor,
        (tagOf(doc, "type") ?? tagOf(doc, "return", "returns") ?? tagOf(doc, "param"))?.type,
        node,
      );
      if (!isUnknown(type)) return { type: this.#withEmptyStart(member, type), source: workspace.sourceOf(node) };
    }
    const { value } = this.#initialOf(member) ?? {};
    const ofDefault = value == null ? UNKNOWN : this.typeOfValue(value, false);
    if (property?.type && !isUnknown(property.type)) {
      // A default of another type is a value that the property really has.
      const isOther = isPrimitive(value) && value != null && printType(ofDefault) !== printType(property.type);
      return { type: this.#withEmptyStart(member, isOther ? unionOf(property.type, ofDefault) : property.type) };
    }
    if (!isUnknown(ofDefault)) return { type: ofDefault };
    // The platform knows the type of its own members better than a guess does.
    const native = /^: ([\w |]+);$/.exec(domMembers(this.evidence.domType).get(member.name) ?? "")?.[1];
    if (native && property) return { type: plainType(...native.split(" | ")) };
    if (property?.fallbackType) return { type: this.#withEmptyStart(member, plainType(property.fallbackType)) };
    const { instance } = this.evidence;
    const result =
      accessor?.get && !property ? instance.live(() => call(machine, accessor.get, instance.self, [])) : undefined;
    const options = result instanceof Unknown && !result.member && !result.primitive ? result.options : undefined;
    if (options?.some((option) => option != null))
      return { type: unionOf(...options.map((option) => this.typeOfValue(option, false))) };
    return { type: result == null ? UNKNOWN : this.typeOfValue(result, false) };
  }

  /** A property holds `undefined` or `null` until it is set, whatever its comment says. */
  #withEmptyStart(member: MemberEvidence, type: TypeRef): TypeRef {
    const { accessor, nodes } = member;
    if (accessor && (!member.property || nodes.some(ts.isGetAccessor))) return type;
    const { value } = member.initial ?? {};
    return value === undefined ? unionOf(type, UNDEFINED) : value === null ? unionOf(type, NULL) : type;
  }
}

function isSameClass(a: ts.Node, b: ts.Node | undefined): boolean {
  const owner = ts.findAncestor(a, ts.isClassLike);
  return owner !== undefined && owner === ts.findAncestor(b, ts.isClassLike);
}

function isDeclaredReadOnly(declared: DeclaredMember | undefined): boolean {
  const nodes = declared?.nodes ?? [];
  const isGetterOnly = nodes.some(ts.isGetAccessor) && !nodes.some(ts.isSetAccessor);
  return isGetterOnly || nodes.some((node) => hasModifier(node, ts.SyntaxKind.ReadonlyKeyword));
}
