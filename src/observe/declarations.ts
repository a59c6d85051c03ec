import path from "node:path";
import ts from "typescript";
import type { ComponentAnalysis } from "../analysis/analyze.ts";
import type { Context } from "../analysis/context.ts";
import type { Evidence } from "../analysis/evidence/evidence.ts";
import { Behaviors } from "../analysis/merge/behaviors.ts";
import { readElement } from "../analysis/merge/element.ts";
import { asBase, subclass } from "../evaluator/classes.ts";
import { get, prototypeOf } from "../evaluator/objects.ts";
import { type Fn, UNKNOWN_VALUE } from "../evaluator/values.ts";
import type { Files } from "../files/files.ts";
import type { ElementApi } from "../model/library.ts";
import { hasObservedMembers, withDeclared } from "../model/observed/merge-declared.ts";
import { entryOf, type Observations } from "../model/observed/observations.ts";
import { importsOf, UNKNOWN } from "../model/type-ref.ts";
import type { Package } from "../modules/packages.ts";
import type { LocatedComponent } from "../sources/located-component.ts";
import { docOf, tagOf } from "../syntax/comments.ts";
import { hasModifier } from "../syntax/syntax.ts";
import { contextOf, type StaticReading } from "./static-reading.ts";

/** What a package's typings and manifest say of an element that was observed. */
interface Declarations {
  /** It has only those of the members that the vendor offers. */
  readonly api: ElementApi;
  isPrivate(member: string): boolean;
}

/** `analyses` have the observations merged already. */
export function withDeclarations(
  analyses: readonly ComponentAnalysis[],
  components: readonly LocatedComponent[],
  observations: Observations,
  files: Files,
): ComponentAnalysis[] {
  const { context, owners } = contextOf(components, files);
  return analyses.map(({ api, warnings }, index) => {
    const observed = entryOf(observations.components, api.component.name);
    const elements = api.elements.map((element) => {
      const { classExport } = entryOf(observed?.elements, element.tag) ?? {};
      const declared = hasObservedMembers(element) && readDeclarations(context, owners[index]!, element, classExport);
      return declared ? withDeclared(element, declared.api) : element;
    });
    return { api: { ...api, elements }, warnings };
  });
}

/**
 * Reads the declarations as static reading would have, had it found the members. For that it makes up the evaluator's
 * value of a class that has them. `element` has all its members, read or observed.
 */
function readDeclarations(
  context: Context,
  owner: Package,
  element: ElementApi,
  classExport?: string,
): Declarations | undefined {
  const file = scriptOf(context, owner, element);
  if (file === undefined) return undefined;
  const module = context.graph.load(file);
  const standIn = classWithMembers(context, element);
  const name = classExport ?? (element.vendorType && importsOf(element.vendorType)[0]?.name);
  if (name && module.tree) standIn.naming = { name, node: module.tree.endOfFileToken, depth: 0 };

  const { tag, component } = element;
  const definition = { tag, element: standIn, entry: module, registration: { tag, element: standIn, module } };
  let evidence: Evidence | undefined;
  const api = readElement(
    context,
    definition,
    component,
    new Behaviors(context),
    () => {},
    (found) => (evidence = found),
  );
  return {
    api,
    isPrivate: (member) =>
      evidence?.declarations[0]?.members.get(member)?.nodes.some(isHidden) ??
      /^(private|protected)$/.test(evidence?.listed?.members.find(({ name }) => name === member)?.privacy ?? ""),
  };
}

function isHidden(node: ts.Node): boolean {
  const modifiers = [ts.SyntaxKind.PrivateKeyword, ts.SyntaxKind.ProtectedKeyword];
  return (
    modifiers.some((kind) => hasModifier(node, kind)) ||
    tagOf(docOf(node), "private", "protected", "internal") !== undefined
  );
}

/** Tells the members that the vendor declares private or protected. `names` are all that the live element has. */
export function privateMembers(
  { context, owner }: Pick<StaticReading, "context" | "owner">,
  element: ElementApi,
  names: readonly string[],
  classExport: string | undefined,
): (member: string) => boolean {
  const property = { type: UNKNOWN, privacy: "public", writable: true, changeEvents: [] } as const;
  const whole = { ...element, properties: names.map((name) => ({ name, ...property })), methods: [] };
  return readDeclarations(context, owner, whole, classExport)?.isPrivate ?? (() => false);
}

/** Declarations lie beside the class if static reading found that, and else beside the module to import. */
function scriptOf({ workspace }: Context, owner: Package, { source, import: target }: ElementApi): string | undefined {
  if (target.format === "html") return undefined;
  const candidates = [
    source?.package === owner.info.name ? path.join(owner.folder, source.file) : undefined,
    path.isAbsolute(target.path) ? target.path : undefined,
    `${target.path}/`.startsWith(`${owner.info.name}/`)
      ? workspace.resolver.resolveIn(owner, target.path.slice(owner.info.name.length + 1))
      : undefined,
  ];
  return candidates.find((file) => file !== undefined && workspace.files.kind(file) === "file");
}

function classWithMembers({ machine }: Context, { domType, properties, methods }: ElementApi): Fn {
  const type = subclass(machine, asBase(machine, get(machine, machine.realm.global, domType)));
  const { slots } = prototypeOf(machine, type);
  const anything = (): Fn => machine.realm.native(() => UNKNOWN_VALUE);
  for (const { name } of properties) slots.set(name, { get: anything(), set: anything() });
  for (const { name } of methods) slots.set(name, { value: anything() });
  return type;
}
