import { isDefined, registry, type Descriptor, type ImportDescriptor } from "./descriptor.ts";

function needsDefining(tag: string | undefined): boolean {
  return !!globalThis.customElements && !(tag && isDefined(tag));
}

function remember(source: ImportDescriptor, loading: Promise<unknown>): Promise<unknown> {
  registry.loads.set(source, loading);
  loading.catch(() => registry.loads.delete(source));
  return loading;
}

/** Runs the define steps of code that is already imported. One that fails later is run again by `load`. */
export function defineNow({ tag, imports }: Descriptor): void {
  for (const source of imports) {
    if (source.define && !source.load && !registry.loads.has(source) && needsDefining(tag)) {
      remember(source, Promise.resolve(source.define(undefined)));
    }
  }
}

async function fetchAndDefine(source: ImportDescriptor, tag: string | undefined): Promise<void> {
  try {
    const module = await source.load?.(source, tag);
    if (needsDefining(tag)) await source.define?.(module);
  } catch (error) {
    registry.checkPage?.(error);
    throw error;
  }
}

export async function load({ tag, imports }: Pick<Descriptor, "tag" | "imports">): Promise<void> {
  // Another copy of the code has defined the tag, and this one would fail on trying the same. An HTML file's loader
  // decides that itself, as the tag may be that of another generation of Polymer.
  const isUntouched = imports.every((source) => !source.polymer && !registry.loads.has(source));
  if (tag && isUntouched && globalThis.customElements?.get(tag)) return;
  for (const source of imports) await (registry.loads.get(source) ?? remember(source, fetchAndDefine(source, tag)));
  registry.checkPage?.();
  if (tag && !isDefined(tag)) {
    for (const source of imports) registry.loads.delete(source);
    throw new Error(`<${tag}> is still not defined after loading ${imports.map((source) => source.import)}.`);
  }
}
