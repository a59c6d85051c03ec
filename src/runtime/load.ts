import { isDefined, registry, type Descriptor, type ImportDescriptor } from "./descriptor.ts";

/** Some packages define their elements a moment after their `define` function has returned. */
const LATE_DEFINITION_MS = 1000;

export function requireDom(tag: string): void {
  if (!globalThis.document) throw new Error(`<${tag}> needs a DOM for load() and create().`);
}

function needsDefining(tag: string | undefined): boolean {
  return !!globalThis.document && !(tag && isDefined(tag));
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
  if (tag && !globalThis.customElements) requireDom(tag);
  for (const source of imports) await (registry.loads.get(source) ?? remember(source, fetchAndDefine(source, tag)));
  registry.checkPage?.();
  if (!tag || isDefined(tag)) return;
  await new Promise((resolve) => {
    globalThis.customElements?.whenDefined(tag).then(resolve);
    if (imports.every((source) => !source.definedByApp)) setTimeout(resolve, LATE_DEFINITION_MS);
  });
  if (isDefined(tag)) return;
  for (const source of imports) registry.loads.delete(source);
  throw new Error(`<${tag}> is still not defined after loading ${imports.map((source) => source.import)}.`);
}
