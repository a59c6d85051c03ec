import { type Json, objectOf, objectsOf, textOf } from "./read-json.ts";

export interface Declared {
  readonly json: Json;
  /** Its module's path. */
  readonly module: string;
}

type Resolve = (reference: unknown, from: string) => Declared | undefined;

export interface Declarations {
  readonly all: readonly Declared[];
  readonly byTag: ReadonlyMap<string, Declared>;
  /** Only some tools repeat on an element what it inherits. */
  lineageOf(start: Declared): Json[];
}

/** Finds the way around the `modules` of any tool's manifest. */
export function declarationsIn(list: unknown): Declarations {
  const modules = objectsOf(list).map((json) => ({ json, path: textOf(json.path) ?? "" }));
  const declared = modules.flatMap(({ json, path }) =>
    objectsOf(json.declarations).map((each) => ({ json: each, module: path })),
  );
  const resolve = resolverOf(declared);

  const byTag = new Map<string, Declared>();
  for (const { json, path } of modules) {
    for (const { kind, name, declaration } of objectsOf(json.exports)) {
      const tag = kind === "custom-element-definition" && textOf(name);
      if (!tag) continue;
      const beside = { name: objectOf(declaration).name };
      byTag.set(tag, resolve(declaration, path) ?? resolve(beside, path) ?? { json: {}, module: path });
    }
  }
  for (const declaration of declared) {
    const tag = textOf(declaration.json.tagName);
    if (tag) byTag.set(tag, declaration);
  }
  return { all: declared, byTag, lineageOf: (start) => lineageOf(start, resolve) };
}

/** Tools write a module's path with or without a leading slash, and with its source's extension or its build's. */
function resolverOf(declared: readonly Declared[]): Resolve {
  const stem = (path: string): string => path.replace(/^\.?\//, "").replace(/\.[cm]?[jt]sx?$/, "");
  const byName = new Map<unknown, Declared[]>();
  for (const each of declared) byName.set(each.json.name, [...(byName.get(each.json.name) ?? []), each]);
  return (reference, from) => {
    const { name, module, package: owner } = objectOf(reference);
    const namesakes = (textOf(name) && owner !== "global:" && byName.get(name)) || [];
    const wanted = stem(textOf(module) ?? from);
    return namesakes.find((each) => stem(each.module) === wanted) ?? namesakes.find((each) => each.module !== from);
  };
}

/** The declaration, then its mixins, then its base class, and so on up. */
function lineageOf(start: Declared, resolve: Resolve): Json[] {
  const lineage = new Set<Json>();
  const pending = [start];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { json, module } = next;
    if (lineage.has(json)) continue;
    lineage.add(json);
    // The schema lists mixins innermost first, so the last has the last word.
    pending.push(...[json.superclass, ...objectsOf(json.mixins)].flatMap((parent) => resolve(parent, module) ?? []));
  }
  return [...lineage];
}
