import type { BehaviorApi, ElementApi, PackageInfo } from "../library.ts";
import type { Documented, ElementExtras, Members } from "../members.ts";

type WrapperFacts = "className" | "component" | "extends" | "typeParameters";

/** What a Custom Elements Manifest tells of an element. The optional facts are in wrapsmith's manifests alone. */
export interface DescribedElement extends Documented, Members, ElementExtras, Partial<Pick<ElementApi, WrapperFacts>> {
  readonly tag: string;
  /** The class's name in the manifest. */
  readonly declaredName?: string;
  /** The module that declares it, as the manifest has it. */
  readonly module?: string;
}

/** The part of a `Library` that a Custom Elements Manifest keeps. */
export interface DescribedLibrary {
  readonly components: readonly PackageInfo[];
  readonly elements: readonly DescribedElement[];
  /** The generated interfaces. Absent in a vendor's manifest. */
  readonly behaviors?: readonly Pick<BehaviorApi, "name">[];
}
