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

/** Finds the way around the `modules` of any tool's manifest. `owner` is the package that ships it, if known. */
export function declarationsIn(list: unknown, owner?: string): Declarations {
  const modules = objectsOf(list).map((json) => ({ json, path: textOf(json.path) ?? "" }));
  const declared = modules.flatMap(({ json, path }) =>
    objectsOf(json.declarations).map((each) => ({ json: each, module: path })),
  );
  // Some tools name the package in every reference, as they then do where a module exports its own declaration.
  const ownNames = modules.flatMap(({ json, path }) =>
    objectsOf(json.exports)
      .map(({ declaration }) => objectOf(declaration))
      .filter(({ name, module }) => stem(textOf(module) ?? "") === stem(path) && declares(json, name))
      .map((reference) => reference.package),
  );
  const resolve = resolverOf(declared, new Set([undefined, owner, ...ownNames]));

  const byTag = new Map<string, Declared>();
  for (const { json, path } of modules) {
    for (const { kind, name, declaration } of objectsOf(json.exports)) {
      const tag = kind === "custom-element-definition" && textOf(name);
      if (!tag) continue;
      const beside = { ...objectOf(declaration), module: undefined };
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
function stem(path: string): string {
  return path.replace(/^\.?\//, "").replace(/\.[cm]?[jt]sx?$/, "");
}

function declares(module: Json, name: unknown): boolean {
  return objectsOf(module.declarations).some((declaration) => declaration.name === name);
}

/** A reference to another package is not local, whatever classes of its name the manifest has. */
function resolverOf(declared: readonly Declared[], ownPackages: ReadonlySet<unknown>): Resolve {
  const byName = new Map<unknown, Declared[]>();
  for (const each of declared) byName.set(each.json.name, [...(byName.get(each.json.name) ?? []), each]);
  return (reference, from) => {
    const { name, module, package: owner } = objectOf(reference);
    const namesakes = (textOf(name) && ownPackages.has(textOf(owner)) && byName.get(name)) || [];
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
