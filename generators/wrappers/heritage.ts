import { behaviorStems } from "../../src/model/file-names.ts";
import type { BehaviorApi } from "../../src/model/library.ts";
import type { ModuleScope } from "../shared/module-scope.ts";
import { stringLiteral } from "../shared/text.ts";
import { isAsymmetric, memberViews, shapeOf, wrappedMembers, type WrappedMember } from "./members.ts";
import type { MembersView } from "./views.ts";

interface Interface {
  readonly behavior: BehaviorApi;
  readonly members: ReadonlyMap<string, WrappedMember>;
  /** The ids of the behaviours that it extends. */
  readonly bases: readonly string[];
  /** It is, or extends, one that the user wrote, whose types may be other than the model's. */
  readonly isForeign: boolean;
}

export function omitting(type: string, names: readonly string[]): string {
  return names.length ? `Omit<${type}, ${[...names].sort().map(stringLiteral).join(" | ")}>` : type;
}

/** `Omit` forgets a setter's own type, and fixes `this` to the type that it is applied to. */
function survivesOmit(member: WrappedMember): boolean {
  return !isAsymmetric(member) && !/\bthis\b(?!:)/.test(shapeOf(member));
}

/** Decides which members an element or behaviour leaves to the interfaces of its behaviours. */
export class Heritage {
  readonly #behaviors: ReadonlyMap<string, BehaviorApi>;
  readonly #stems: ReadonlyMap<string, string>;
  /** `undefined` while one is being worked out, which breaks cycles. */
  readonly #interfaces = new Map<string, Interface | undefined>();

  constructor(behaviors: readonly BehaviorApi[]) {
    this.#behaviors = new Map(behaviors.map((behavior) => [behavior.id, behavior]));
    this.#stems = behaviorStems(behaviors);
    for (const { id } of behaviors) this.#interfaceOf(id);
  }

  /** The path of a behaviour's file, without an extension. */
  stemOf({ id }: BehaviorApi): string {
    return this.#stems.get(id)!;
  }

  behaviorMembers({ id }: BehaviorApi, scope: ModuleScope): MembersView {
    const { members, bases } = this.#interfaceOf(id)!;
    return this.membersView(members, bases, scope);
  }

  /** An interface can extend two others only where they agree, so each base gives up what the heir has otherwise. */
  membersView(members: Interface["members"], behaviors: readonly string[], scope: ModuleScope): MembersView {
    const shapes = new Map([...members].map(([name, member]) => [name, shapeOf(member)]));
    const inherited = new Map<string, Interface>();
    const bases = [...new Set(behaviors)].flatMap((id) => this.#interfaceOf(id) ?? []);
    // From the highest precedence down, which is also the order in which the compiler looks for a member's comment.
    const clauses = bases.reverse().map((base) => {
      const agrees = (member: WrappedMember): boolean => {
        const giver = inherited.get(member.name);
        if (giver && (giver.isForeign || base.isForeign)) return false;
        return shapes.get(member.name) === shapeOf(member);
      };
      const baseMembers = [...base.members.values()];
      const isWhole = baseMembers.every(agrees);
      const omitted = baseMembers.filter((member) => !isWhole && !(agrees(member) && survivesOmit(member)));
      for (const member of baseMembers) {
        if (!omitted.includes(member) && !inherited.has(member.name)) inherited.set(member.name, base);
      }
      return omitting(
        this.#nameIn(scope, base.behavior),
        omitted.map(({ name }) => name),
      );
    });
    const own = [...members.values()].filter((member) => {
      const base = inherited.get(member.name);
      const theirs = base?.members.get(member.name);
      if (!base || !theirs) return true;
      const saysMore = (member.description ?? theirs.description) !== theirs.description;
      return !base.isForeign && (saysMore || member.deprecated !== theirs.deprecated);
    });
    return { behaviors: clauses.join(", "), ...memberViews(own, (type) => scope.type(type)) };
  }

  #nameIn(scope: ModuleScope, behavior: BehaviorApi): string {
    const { external, name } = behavior;
    if (external) return scope.typeName(external.module, external.export, name);
    return scope.typeName(`./${this.stemOf(behavior)}.js`, name);
  }

  #interfaceOf(id: string): Interface | undefined {
    const behavior = this.#behaviors.get(id);
    if (!behavior || this.#interfaces.has(id)) return this.#interfaces.get(id);
    this.#interfaces.set(id, undefined);
    const bases = behavior.behaviors.flatMap((baseId) => this.#interfaceOf(baseId) ?? []);
    const result = {
      behavior,
      members: wrappedMembers(behavior),
      bases: bases.map((base) => base.behavior.id),
      isForeign: !!behavior.external || bases.some(({ isForeign }) => isForeign),
    };
    this.#interfaces.set(id, result);
    return result;
  }
}
