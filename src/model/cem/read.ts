import { compareText } from "../names.ts";
import { type Declared, declarationsIn } from "./declarations.ts";
import { type Json, objectOf, objectsOf, textOf } from "./read-json.ts";
import { readDocumentation, readMembers, readTypeParameters } from "./read-members.ts";
import type { DescribedElement, DescribedLibrary } from "./read-types.ts";

/** The elements of any tool's manifest, of schema 1 or 2, with what they inherit. `undefined` if it is no manifest. */
export function fromCustomElementsManifest(manifest: unknown): DescribedLibrary | undefined {
  const { modules: list, wrapsmith } = objectOf(manifest);
  if (!Array.isArray(list)) return undefined;
  const { all, byTag, lineageOf } = declarationsIn(list);
  // Ours list inherited members on each element, less those that an override has taken away.
  const elements = [...byTag].map(([tag, own]) => readElement(tag, own, wrapsmith ? [own.json] : lineageOf(own)));
  const named = (entries: readonly Json[]) =>
    entries.flatMap(({ name, version }) => (typeof name === "string" ? [{ name, version: textOf(version) }] : []));
  return {
    components: named(objectsOf(objectOf(wrapsmith).components)),
    elements: elements.sort((a, b) => compareText(a.tag, b.tag)),
    behaviors: wrapsmith ? named(all.map(({ json }) => json).filter(({ kind }) => kind === "mixin")) : undefined,
  };
}

function readElement(tag: string, { json, module }: Declared, lineage: readonly Json[]): DescribedElement {
  const own = objectOf(json.wrapsmith);
  return {
    tag,
    module,
    declaredName: textOf(json.name),
    className: json.wrapsmith ? textOf(json.name) : undefined,
    component: textOf(own.component),
    extends: textOf(own.extends),
    typeParameters: readTypeParameters(own.typeParameters),
    ...readDocumentation(json),
    ...readMembers(lineage),
  };
}
