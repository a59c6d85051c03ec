import type ts from "typescript";
import type { Layer, Reading } from "../../dialects/dialect.ts";
import { compact } from "../../model/compact.ts";
import type { Documented, Source } from "../../model/members.ts";
import type { TypeRef } from "../../model/type-ref.ts";
import { tagOf, type Doc } from "../../syntax/comments.ts";
import { nameOf } from "../../evaluator/objects.ts";
import { memoize } from "../../syntax/memoize.ts";
import type { DeclaredType } from "../../types/declared-members.ts";
import type { CodeFacts } from "./code-scan.ts";
import type { Instance } from "./instance.ts";
import type { MarkupFact } from "./markup.ts";
import type { ListedElement } from "./vendor-manifest.ts";

/** A comment about a whole element, behaviour or class. */
export interface Overview {
  readonly doc: Doc;
  readonly source: Source;
  /** Where to look up the names in its types. */
  readonly node?: ts.Node;
  readonly layer?: Layer;
}

/** All the evidence about one element or behaviour. */
export interface Evidence {
  /** Absent for a behaviour. */
  readonly tag?: string;
  readonly layers: readonly Layer[];
  readonly reading: Reading;
  readonly instance: Instance;
  readonly domType: string;
  /** Its own declaration, and then those of its behaviours. */
  readonly declarations: readonly DeclaredType[];
  /** The first declaration lists every public member. */
  readonly isFullyDeclared: boolean;
  readonly vendorType?: TypeRef;
  readonly listed?: ListedElement;
  /** Lowest precedence first. */
  readonly overviews: readonly Overview[];
  readonly markup: readonly MarkupFact[];
  /** A file of its package. */
  readonly file: string;
  readonly source: Source;
  codeOf(layer: Layer): CodeFacts;
  /** What to call a layer that its members are inherited from; `undefined` for the element's or behaviour's own. */
  inheritedFrom(layer: Layer | undefined): string | undefined;
}

export function layerName({ trait, type }: Layer): string | undefined {
  const named = trait ?? type;
  return named && nameOf(named);
}

/** The first description and the first deprecation among pieces of evidence, best first. */
export function documentation(evidence: readonly (Doc | Documented | undefined)[]): Omit<Documented, "source"> {
  let description: Documented["description"];
  let deprecated: Documented["deprecated"];
  for (const each of evidence) {
    const found = each && "tags" in each ? documentationIn(each) : each;
    description ||= found?.description || undefined;
    deprecated ||= found?.deprecated || undefined;
  }
  return compact({ description, deprecated });
}

const documentationIn = memoize((doc: Doc): Documented => {
  const deprecation = tagOf(doc, "deprecated");
  const description = doc.description || tagOf(doc, "description", "desc", "summary")?.text;
  return { description, deprecated: deprecation && (deprecation.text || true) };
});
