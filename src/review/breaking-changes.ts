import { accepts } from "../app-uses/accepted-values.ts";
import { foldName, valuesOf } from "../app-uses/binding-target.ts";
import type { DescribedElement, DescribedLibrary } from "../model/cem/read-types.ts";
import type { Change, SubjectKind } from "../model/diff/change.ts";
import { pascalCase } from "../model/names.ts";
import { printType } from "../model/type-ref.ts";

export interface Comparison {
  readonly before: DescribedLibrary;
  readonly after: DescribedLibrary;
  readonly changes: readonly Change[];
}

/** Something that the app names on an element. */
export interface MemberUse {
  /** Absent if the code doesn't tell which element it is. */
  readonly tag?: string;
  /** Markup often doesn't say whether a name is an attribute's or a property's. */
  readonly kinds: readonly SubjectKind[];
  readonly name: string;
  /** Absent if it does both. */
  readonly access?: "reading" | "writing";
  /** The value that it gives, unless that is computed. */
  readonly literal?: string;
}

/** A place in a file that a change breaks. */
export interface Hit {
  readonly offset: number;
  readonly change: Change;
}

export const INPUT: readonly SubjectKind[] = ["property", "attribute"];

export function hitsAt(offset: number, changes: readonly Change[]): Hit[] {
  return changes.map((change) => ({ offset, change }));
}

/** The breaking changes of a comparison, looked up by what an app does. */
export class BreakingChanges {
  readonly all: readonly Change[];
  /** The elements that have any, as they were. */
  readonly elements: ReadonlyMap<string, DescribedElement>;
  /** The tag of every element, by the name of its wrapper and its components. */
  readonly tagsByClass: ReadonlyMap<string, string>;
  readonly tags: ReadonlySet<string>;
  readonly packages: ReadonlySet<string>;
  readonly #current: ReadonlyMap<string, DescribedElement>;
  readonly #byName = new Map<string, Change[]>();

  constructor({ before, after, changes }: Comparison) {
    this.all = changes.filter(({ impact }) => impact === "breaking");
    const changed = new Set(this.all.map(({ tag }) => tag));
    this.elements = new Map(before.elements.filter(({ tag }) => changed.has(tag)).map((each) => [each.tag, each]));
    this.tagsByClass = new Map(before.elements.map(({ tag, className }) => [className ?? pascalCase(tag), tag]));
    this.tags = new Set(before.elements.map(({ tag }) => tag));
    this.packages = new Set(before.components.map(({ name }) => name));
    this.#current = new Map(after.elements.map((each) => [each.tag, each]));
    for (const change of this.all) {
      const attribute = this.#property(change)?.attribute;
      for (const name of new Set([change.name, attribute ?? change.name].map(foldName))) {
        this.#byName.set(name, [...(this.#byName.get(name) ?? []), change]);
      }
    }
  }

  /** Frameworks spell names in their own ways, so case and dashes count for nothing. */
  hasName(name: string): boolean {
    return this.#byName.has(foldName(name));
  }

  of(use: MemberUse): Change[] {
    return (this.#byName.get(foldName(use.name)) ?? []).filter((change) => {
      // The changes of an attribute that sets a property are listed under the property.
      const isOfItsProperty = use.kinds.includes("attribute") && change.action === "changed" && this.#property(change);
      if ((use.tag ?? change.tag) !== change.tag || !(use.kinds.includes(change.kind) || isOfItsProperty)) return false;
      if (change.breaks === "omitting" || (change.breaks && use.access && use.access !== change.breaks)) return false;
      return use.literal === undefined || !this.#stillTakes(change, use.literal);
    });
  }

  /** The changed defaults that a new element relies on, if it is given only these names. */
  ofDefaults(tag: string, given: readonly string[]): Change[] {
    const names = new Set(given.map(foldName));
    const isGiven = (change: Change): boolean =>
      names.has(foldName(change.name)) || names.has(foldName(this.#property(change)?.attribute ?? change.name));
    return this.all.filter((change) => change.tag === tag && change.breaks === "omitting" && !isGiven(change));
  }

  #property({ tag = "", kind, name }: Change): DescribedElement["properties"][number] | undefined {
    return kind === "property" ? this.elements.get(tag)?.properties.find((each) => each.name === name) : undefined;
  }

  #stillTakes({ tag = "", kind, name, action }: Change, literal: string): boolean {
    const element = action === "changed" ? this.#current.get(tag) : undefined;
    const attribute = kind === "attribute" ? element?.attributes.find((each) => each.name === name) : undefined;
    const property = element?.properties.find((each) => each.name === (attribute?.property ?? name));
    // An attribute that sets another property takes the same values, and does something else with them.
    if (kind === "attribute" && attribute?.property !== this.#attributeTarget(tag, name)) return false;
    if (property && !property.writable) return false;
    const values = valuesOf({ attribute, property });
    const type = property?.setterType ?? property?.type ?? attribute?.type;
    const members = type ? (type.expanded ?? printType(type)).split("|").map((each) => each.trim()) : [];
    const isFlag = /^(|true|false)$/.test(literal) && members.includes("boolean");
    return values ? accepts(values, literal) : isFlag || members.includes("string");
  }

  #attributeTarget(tag: string, name: string): string | undefined {
    return this.elements.get(tag)?.attributes.find((each) => each.name === name)?.property;
  }
}
