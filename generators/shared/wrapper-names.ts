import { fileStem } from "../../src/model/file-names.ts";
import type { ElementApi, Library } from "../../src/model/library.ts";

export const RUNTIME = "wrapsmith/runtime";

/** An element's wrapper, as a `module` for `ModuleScope`. It exports the class under `element.className`. */
export function wrapperModule({ tag }: ElementApi): string {
  return `./${fileStem(tag)}.js`;
}

const exportedNames = new WeakMap<Library, ReadonlySet<string>>();

/** The name of the interface that maps an element's own events to their types. Only a wrapper with events has one. */
export function eventMapName(library: Library, { className }: ElementApi): string {
  let taken = exportedNames.get(library);
  if (!taken) {
    const classes = [...library.elements, ...library.assets].map((item) => item.className);
    exportedNames.set(library, (taken = new Set([...classes, ...library.behaviors.map(({ name }) => name)])));
  }
  let name = `${className}EventMap`;
  while (taken.has(name)) name += "_";
  return name;
}
