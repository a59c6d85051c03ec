import { failure } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";
import { declarationsIn } from "../model/cem/declarations.ts";
import { fromCustomElementsManifest } from "../model/cem/read.ts";
import { type Json, objectOf, objectsOf, textOf } from "../model/cem/read-json.ts";
import type { DescribedElement } from "../model/cem/read-types.ts";
import { descriptionFile } from "../sources/descriptions.ts";
import { readJsonObject } from "../sources/json-file.ts";

export interface WrappedElement extends DescribedElement {
  readonly framework?: string;
  /** The platform interface that it derives from. */
  readonly domType: string;
  readonly formAssociated: boolean;
  /** The vendor's file, as the wrapper imports it. */
  readonly importPath?: string;
}

export interface WrappedLibrary {
  readonly elements: ReadonlyMap<string, WrappedElement>;
  /** The names of each behaviour's properties and methods. */
  readonly behaviors: ReadonlyMap<string, readonly string[]>;
  /** Every event that some element sends. */
  readonly events: ReadonlySet<string>;
}

/** What the wrappers of an output folder say of their elements. */
export function readWrappedLibrary(out: string): WrappedLibrary {
  const place = { file: descriptionFile(out), line: 1 };
  const remedy = "Run `wrapsmith generate` first, or name its output folder with --out.";
  const json = readJsonObject(place.file, disk);
  if (!json) throw failure(place, "There is no such file, so there are no wrappers to check against.", remedy);
  const described = json.wrapsmith ? fromCustomElementsManifest(json) : undefined;
  if (!described) throw failure(place, "wrapsmith did not write this file.", remedy);

  const { all, byTag } = declarationsIn(json.modules);
  const elements = described.elements.map((each) => ({ ...each, ...factsOf(byTag.get(each.tag)?.json ?? {}) }));
  const behaviors = all.map((each) => each.json).filter(({ kind }) => kind === "mixin");
  const namesOf = (members: unknown): string[] => objectsOf(members).flatMap(({ name }) => textOf(name) ?? []);
  return {
    elements: new Map(elements.map((element) => [element.tag, element])),
    behaviors: new Map(behaviors.map(({ name, members }) => [String(name), namesOf(members)])),
    events: new Set(elements.flatMap(({ events }) => events.map(({ name }) => name))),
  };
}

function factsOf({ superclass, wrapsmith }: Json): Omit<WrappedElement, keyof DescribedElement> {
  const own = objectOf(wrapsmith);
  return {
    framework: textOf(own.framework),
    domType: textOf(objectOf(superclass).name) ?? "HTMLElement",
    formAssociated: own.formAssociated === true,
    importPath: textOf(objectOf(own.import).path),
  };
}
