import ts from "typescript";
import type { Layer } from "../../dialects/dialect.ts";
import { Fn } from "../../evaluator/values.ts";
import { hasModifier, literalName } from "../../syntax/syntax.ts";
import { usesIn } from "./member-uses.ts";

/** `super.m()`, and what compilers make of it. */
const MAY_CALL_BASE = /super|proto/i;

/** The code of each of an element's members, through all of its layers. */
export class MemberCode {
  /** The member that each function or initializer belongs to. */
  readonly names = new Map<ts.Node, string>();
  readonly #byName = new Map<string, ts.Node[]>();
  readonly #replaced = new Set<ts.Node>();

  constructor(layers: readonly Layer[]) {
    for (const layer of layers) this.#addLayer(layer);
  }

  of(member: string): readonly ts.Node[] {
    return this.#byName.get(member) ?? [];
  }

  /** Whether a node is in a method that never runs, as a subclass has another in its place. */
  isReplaced(node: ts.Node): boolean {
    return ts.findAncestor(node, (each) => this.#replaced.has(each)) !== undefined;
  }

  #add(name: string | undefined, code: ts.Node): void {
    if (name === undefined || this.names.has(code)) return;
    this.names.set(code, name);
    this.#byName.set(name, [...this.of(name), code]);
    for (const [field, fn] of usesIn(code).assigned) this.#add(field, fn);
  }

  #replace(name: string, method: ts.MethodDeclaration): void {
    const earlier = this.of(name).filter((code) => ts.isMethodDeclaration(code) && ts.isClassLike(code.parent));
    // Each class has private methods of its own, and any of its methods may call the base's.
    if (earlier.length === 0 || !method.body || name.startsWith("#")) return;
    if (MAY_CALL_BASE.test(method.getText()) || method.parent.getText().includes(`super.${name}`)) return;
    for (const code of earlier) {
      this.#replaced.add(code);
      this.names.delete(code);
    }
    this.#byName.set(
      name,
      this.of(name).filter((code) => !earlier.includes(code)),
    );
  }

  #addLayer({ type, members }: Layer): void {
    const body = type?.node && ts.isClassLike(type.node) ? type.node.members : undefined;
    for (const member of body ?? []) {
      if (hasModifier(member, ts.SyntaxKind.StaticKeyword)) continue;
      const name = ts.isConstructorDeclaration(member) ? "constructor" : literalName(member.name);
      const code = ts.isPropertyDeclaration(member) ? member.initializer : member;
      if (name !== undefined && ts.isMethodDeclaration(member) && !this.names.has(member)) this.#replace(name, member);
      if (code) this.#add(name, code);
    }
    if (!body && type?.code) this.#add("constructor", type.code);
    for (const [key, { value, get, set }] of members.slots) {
      if (typeof key !== "string" || key === "constructor" || (body && this.#byName.has(key))) continue;
      // The accessors that a framework puts on a class's prototype are the same for every property.
      for (const fn of body ? [value] : [value, get, set]) if (fn instanceof Fn && fn.code) this.#add(key, fn.code);
    }
  }
}
