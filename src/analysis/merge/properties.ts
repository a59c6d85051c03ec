import ts from "typescript";
import { call } from "../../evaluator/functions.ts";
import { Unknown, isPrimitive, type Value } from "../../evaluator/values.ts";
import { compact } from "../../model/compact.ts";
import type { Privacy, Property } from "../../model/members.ts";
import { UNKNOWN, isUnknown, plainType, printType, unionOf, type TypeRef } from "../../model/type-ref.ts";
import { domMembers } from "../../platform/dom.ts";
import { docOf, tagOf } from "../../syntax/comments.ts";
import { ExpressionTypes } from "../../types/expression-types.ts";
import { PropTypings } from "../../types/prop-typings.ts";
import { isVague, refines } from "../../types/refinement.ts";
import { typeTakenBy } from "../../types/setter-types.ts";
import { defaultText, typeOfValue } from "../../types/value-types.ts";
import type { Context } from "../context.ts";
import { documentation, type Evidence } from "../evidence/evidence.ts";
import { docsOf, type MemberEvidence } from "../evidence/member-evidence.ts";
import { commentedTyping, listedTyping, overviewTyping } from "./commented-typing.ts";
import { declaredTyping, isDeclaredReadOnly, propTyping, type Typing } from "./declared-typing.ts";

const UNDEFINED = plainType("undefined");
const NULL = plainType("null");

/** Builds an element's properties from the evidence, in the order that the design gives for types. */
export class Properties {
  readonly #byName: ReadonlyMap<string, MemberEvidence>;
  readonly #typings = new Map<string, Typing>();
  #props: { readonly typings: PropTypings | undefined } | undefined;

  constructor(
    private readonly context: Context,
    private readonly evidence: Evidence,
    member: readonly MemberEvidence[],
  ) {
    this.#byName = new Map(member.map((each) => [each.name, each]));
  }

  typeOf(name: string): TypeRef {
    const member = this.#byName.get(name);
    const { statedBy: _, ...type } = member && !member.method ? this.#typing(member).type : UNKNOWN;
    return type;
  }

  typeTakenBy(name: string): TypeRef {
    const member = this.#byName.get(name);
    return (member && !member.method && this.#typing(member).setterType) || this.typeOf(name);
  }

  /** What the vendor lets a template pass to the element. */
  get propTypings(): PropTypings | undefined {
    const { tag, file, declarations } = this.evidence;
    const names = (): string[] =>
      [...this.#byName.values()].flatMap(({ name, property, accessor }) => (property || accessor?.set ? name : []));
    this.#props ??= {
      typings: tag ? PropTypings.of(this.context.vendor, file, tag, names(), declarations[0]) : undefined,
    };
    return this.#props.typings;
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
    const isMarkedReadOnly = listed?.readonly || docsOf(member).some((doc) => tagOf(doc, "readonly", "readOnly"));
    return compact({
      name,
      ...documentation([...docsOf(member).slice(0, declared?.nodes.length ?? 0), listed, ...nodes.map(docOf)]),
      type,
      setterType,
      privacy,
      writable: !property?.readOnly && !isGetterOnly && !isMarkedReadOnly && !isDeclaredReadOnly(declared),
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
      const typing = declaredTyping(this.context, this.evidence, member, () => this.#undeclared(member));
      this.#typings.set(name, this.#withNumbers(member, typing));
    }
    return this.#typings.get(name) ?? { type: UNKNOWN };
  }

  #propTyping({ name }: MemberEvidence): Typing {
    return propTyping(this.context, this.propTypings?.of(name));
  }

  /** A property that only reflects an attribute gives text, and takes a number too where its JSX typings say so. */
  #withNumbers(member: MemberEvidence, typing: Typing): Typing {
    if (member.property || typing.setterType || printType(typing.type) !== "string") return typing;
    const { type } = this.#propTyping(member);
    return /^(number \| string|string \| number)$/.test(printType(type)) ? { ...typing, setterType: type } : typing;
  }

  #undeclared(member: MemberEvidence): Typing {
    const { context, evidence } = this;
    const stated =
      listedTyping(context, member, member.listed) ??
      commentedTyping(context, member) ??
      overviewTyping(context, evidence, ["prop", "property"], member.name);
    const typing = stated ? { ...stated, type: this.#withEmptyStart(member, stated.type) } : this.#fromCode(member);
    return (isVague(typing.type) && this.#refined(member, typing.type)) || typing;
  }

  /** What templates may pass is a second statement of the type, and often a closer one. */
  #refined(member: MemberEvidence, fromCode: TypeRef): Typing | undefined {
    const { context, evidence } = this;
    const attribute = member.property?.attribute || member.name.replace(/[A-Z]/g, "-$&").toLowerCase();
    const stated = [
      this.#propTyping(member),
      listedTyping(
        context,
        member,
        evidence.listed?.attributes.find(({ name }) => name === attribute),
      ),
      overviewTyping(context, evidence, ["attr", "attribute"], attribute),
    ].find((each) => each && refines(each.type, fromCode));
    if (!stated) return undefined;
    const { value } = this.#initialOf(member) ?? {};
    const text = stated.type.expanded ?? printType(stated.type);
    const literal = typeof value === "string" ? JSON.stringify(value) : "";
    const others = isUnknown(fromCode) ? ["undefined"] : printType(fromCode).split(" | ").filter(isNullish);
    if (literal && !text.includes(literal) && !/\bstring\b/.test(text)) others.unshift(literal);
    return { ...stated, type: unionOf(stated.type, ...others.map((other) => plainType(other))) };
  }

  #fromCode(member: MemberEvidence): Typing {
    const { name, property } = member;
    const { value } = this.#initialOf(member) ?? {};
    const ofDefault = value == null ? UNKNOWN : this.typeOfValue(value, false);
    if (property?.type && !isUnknown(property.type)) {
      // A default of another type is a value that the property really has.
      const isOther = isPrimitive(value) && value != null && printType(ofDefault) !== printType(property.type);
      return { type: this.#withEmptyStart(member, isOther ? unionOf(property.type, ofDefault) : property.type) };
    }
    if (!isUnknown(ofDefault)) return { type: ofDefault };
    // The platform knows the type of its own members better than a guess does.
    const native = /^: ([\w |]+);$/.exec(domMembers(this.evidence.domType).get(name) ?? "")?.[1];
    if (native && property) return { type: plainType(...native.split(" | ")) };
    if (property?.fallbackType) return { type: this.#withEmptyStart(member, plainType(property.fallbackType)) };
    const imitated = propTyping(this.context, member.imitated).type;
    // An accessor that is copied from the native element has no code of its own to read.
    if (!isUnknown(imitated) && !member.nodes.some(ts.isGetAccessor)) return { type: imitated };
    const ways = [
      () => this.#ofGetter(member),
      () => this.#ofForm(member),
      () => imitated,
      () => this.#ofSetter(member),
    ];
    return { type: ways.reduce((type, way) => (isUnknown(type) ? way() : type), UNKNOWN) };
  }

  #ofGetter({ accessor, property, staticOf }: MemberEvidence): TypeRef {
    const { instance } = this.evidence;
    if (!accessor?.get || property) return UNKNOWN;
    const result = instance.live(() => call(this.context.machine, accessor.get, staticOf ?? instance.self, []));
    const options = result instanceof Unknown && !result.member && !result.primitive ? result.options : undefined;
    if (options?.some((option) => option != null))
      return unionOf(...options.map((option) => this.typeOfValue(option, false)));
    return result == null ? UNKNOWN : this.typeOfValue(result, false);
  }

  /** From the form of what its getter returns, or of all that its class assigns to it. */
  #ofForm({ name, accessor, property, nodes, staticOf }: MemberEvidence): TypeRef {
    const classes = this.evidence.layers.flatMap(({ type, members }) => (type ?? members).node ?? []);
    const types = new ExpressionTypes(classes, (other) => this.typeOf(other));
    const getter = nodes.find(ts.isGetAccessor);
    if (staticOf) return UNKNOWN;
    return getter ? types.ofResult(getter) : accessor || property ? UNKNOWN : types.ofField(name);
  }

  /** A getter that says nothing still gives what the setter has converted, or nothing until then. */
  #ofSetter({ nodes }: MemberEvidence): TypeRef {
    const setter = nodes.find(ts.isSetAccessor);
    return setter ? unionOf(typeTakenBy(setter), NULL, UNDEFINED) : UNKNOWN;
  }

  /** A property holds `undefined` or `null` until it is set, whatever its comment says. */
  #withEmptyStart(member: MemberEvidence, type: TypeRef): TypeRef {
    const { accessor, nodes } = member;
    if (member.property?.isAlwaysSet) return type;
    if (accessor && (!member.property || nodes.some(ts.isGetAccessor))) return type;
    const { value } = member.initial ?? {};
    return value === undefined ? unionOf(type, UNDEFINED) : value === null ? unionOf(type, NULL) : type;
  }
}

function isNullish(member: string): boolean {
  return member === "null" || member === "undefined";
}
