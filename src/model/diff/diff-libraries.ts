import { domMembers } from "../../platform/dom.ts";
import type { DescribedElement, DescribedLibrary } from "../cem/read-types.ts";
import type { Member, Method } from "../members.ts";
import { compareText } from "../names.ts";
import { plainType, printType, type TypeRef } from "../type-ref.ts";
import { type Change, compareChanges, type SubjectKind } from "./change.ts";
import * as rules from "./member-rules.ts";
import { judge, shownSignatures, type TypeQuestion, type TypeSide } from "./type-question.ts";
import { relateTypes, type ScopedType, type TypePair } from "./type-relations.ts";

export interface VersionChange {
  readonly component: string;
  /** Absent if that side lacks the component, or doesn't tell its version. */
  readonly before?: string;
  readonly after?: string;
  /** The address of the package's changelog or releases. */
  readonly releases?: string;
}

/** A line of the app that uses something which an update breaks. */
export interface AffectedLine {
  /** Relative to the working folder, with forward slashes. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly text: string;
  readonly changes: readonly Change[];
}

export interface ApiDiff {
  readonly versions: readonly VersionChange[];
  /** Worst first, then by tag. */
  readonly changes: readonly Change[];
  /** By file, then by line. Absent if no app was searched. */
  readonly affected?: readonly AffectedLine[];
}

type Subject = Pick<Change, "tag" | "kind" | "name">;

interface OpenQuestion {
  readonly subject: Subject;
  readonly question: TypeQuestion;
  readonly pair: TypePair;
}

export function diffLibraries(before: DescribedLibrary, after: DescribedLibrary): ApiDiff {
  const changes: Change[] = [];
  const questions: OpenQuestion[] = [];
  const [oldClasses, newClasses] = [elementClasses(before), elementClasses(after)];

  /** Records what only one side has, and returns the rest in pairs. */
  function match<Item>(
    old: readonly Item[],
    current: readonly Item[],
    subjectOf: (item: Item) => Subject,
    typeOf?: (item: Item) => string | undefined,
  ) {
    const pairs: [Subject, Item, Item][] = [];
    for (const [, oldItem, newItem] of byName(old, current, (item) => subjectOf(item).name)) {
      if (oldItem && newItem) pairs.push([subjectOf(newItem), oldItem, newItem]);
      else if (newItem) changes.push(addition(subjectOf(newItem), typeOf?.(newItem)));
      else if (oldItem) changes.push(removal(subjectOf(oldItem)));
    }
    return pairs;
  }

  function compareElement(element: Subject, old: DescribedElement, current: DescribedElement): void {
    function apply<Item>(rule: rules.Rule<Item>, subject: Subject, oldItem: Item, newItem: Item): void {
      for (const result of rule(oldItem, newItem)) {
        if ("impact" in result) changes.push({ ...result, action: "changed", ...subject });
        else if (result.old.compared !== result.new.compared) {
          const pair = { before: scoped(result.old, old, oldClasses), after: scoped(result.new, current, newClasses) };
          questions.push({ subject, question: result, pair });
        }
      }
    }
    function compare<Item extends { readonly name: string }>(
      kind: SubjectKind,
      listOf: (owner: DescribedElement) => readonly Item[],
      rule: rules.Rule<Item>,
      typeOf?: (item: Item) => string | undefined,
    ): void {
      const pairs = match(listOf(old), listOf(current), ({ name }) => ({ tag: current.tag, kind, name }), typeOf);
      for (const pair of pairs) apply(rule, ...pair);
    }

    const listed = new Set(publicProperties(current).map(({ name }) => name));
    apply(rules.compareElements, element, old, current);
    compare("property", publicProperties, rules.compareProperties, shownType);
    compare("attribute", ({ attributes }) => attributes, rules.attributeRule(listed), shownType);
    const methodsOf = (owner: DescribedElement): readonly Method[] =>
      owner === old ? old.methods : methodsAfter(old, current);
    compare("method", methodsOf, rules.compareMethods, shownMethod);
    compare("event", ({ events }) => events, rules.compareEvents, shownType);
    compare<Member>("slot", ({ slots }) => slots, rules.compareDocumentation);
    compare<Member>("part", ({ cssParts }) => cssParts, rules.compareDocumentation);
    compare("css-property", ({ cssProperties }) => cssProperties, rules.compareCssProperties);
    compare<Member>("css-state", ({ cssStates = [] }) => cssStates, rules.compareDocumentation);
    compare("static-property", ({ staticProperties = [] }) => staticProperties, rules.compareStatics, shownType);
    compare("static-method", ({ staticMethods = [] }) => staticMethods, rules.compareMethods, shownMethod);
  }

  const elements = match(before.elements, after.elements, ({ tag }) => ({ tag, kind: "element", name: tag }));
  for (const pair of elements) compareElement(...pair);
  // A behaviour's members are compared on the elements that have them. Its interface is an export of its own.
  if (before.behaviors && after.behaviors) {
    match(before.behaviors, after.behaviors, ({ name }) => ({ kind: "behavior", name }));
  }

  const relations = relateTypes(questions.map(({ pair }) => pair));
  questions.forEach(({ subject, question }, index) => {
    const finding = relations[index] && judge(question, relations[index]);
    if (finding) changes.push({ ...finding, action: "changed", ...subject });
  });
  return { versions: versionChanges(before, after), changes: changes.sort(compareChanges) };
}

function addition(subject: Subject, type: string | undefined): Change {
  return { impact: "additive", action: "added", ...subject, summary: "was added", ...(type && { after: type }) };
}

function removal(subject: Subject): Change {
  return { impact: "breaking", action: "removed", ...subject, summary: "was removed" };
}

function shownType({ type }: { readonly type?: TypeRef }): string | undefined {
  return type && printType(type);
}

function shownMethod({ signatures }: Method): string {
  return printType(shownSignatures(signatures));
}

function publicProperties({ properties }: DescribedElement): DescribedElement["properties"] {
  return properties.filter(({ privacy }) => privacy === "public");
}

/** An element that stops overriding `focus` still has the platform's. */
function methodsAfter(old: DescribedElement, current: DescribedElement): Method[] {
  const isDropped = ({ name }: Method): boolean =>
    ![...current.methods, ...current.properties].some((each) => each.name === name);
  const uncovered = old.methods.filter(
    (method) => isDropped(method) && domMembers("HTMLElement").get(method.name)?.startsWith("("),
  );
  const inherited = uncovered.map((method) => {
    const type = `HTMLElement["${method.name}"]`;
    const parameters = [{ name: "parameters", type: plainType(`Parameters<${type}>`), rest: true }];
    return { ...method, signatures: [{ parameters, returns: plainType(`ReturnType<${type}>`) }] };
  });
  return [...current.methods, ...inherited];
}

function elementClasses({ elements }: DescribedLibrary): ReadonlySet<string> {
  return new Set(elements.flatMap(({ declaredName, className }) => declaredName ?? className ?? []));
}

function scoped(side: TypeSide, element: DescribedElement, classes: ReadonlySet<string>): ScopedType {
  const typeParameters = element.typeParameters?.map(({ name }) => name) ?? [];
  return { text: side.compared, scope: { typeParameters, imported: side.imported, elementClasses: classes } };
}

function versionChanges(before: DescribedLibrary, after: DescribedLibrary): VersionChange[] {
  return byName(before.components, after.components, ({ name }) => name)
    .filter(([, old, current]) => old?.version !== current?.version)
    .map(([component, old, current]) => ({
      component,
      ...(old?.version && { before: old.version }),
      ...(current?.version && { after: current.version }),
    }));
}

function byName<Item>(
  before: readonly Item[],
  after: readonly Item[],
  nameOf: (item: Item) => string,
): [name: string, before: Item | undefined, after: Item | undefined][] {
  const index = (items: readonly Item[]) => new Map(items.map((item) => [nameOf(item), item]));
  const [old, current] = [index(before), index(after)];
  const names = [...new Set([...old.keys(), ...current.keys()])].sort(compareText);
  return names.map((name) => [name, old.get(name), current.get(name)]);
}
