import type { AppFile } from "../app-uses/app-file.ts";
import { type Binding, descendantsOf, type ElementUse, literalOf } from "../app-uses/element-use.ts";
import type { Change } from "../model/diff/change.ts";
import { type BreakingChanges, type Hit, hitsAt, INPUT } from "./breaking-changes.ts";

/** Vue's `<template #label>` and `<template v-slot:label>`. */
const SLOT_TEMPLATE = /template\s[^<>]*?(?:#|v-slot:)([\w-]+)/y;
/** Vue's, Angular's and Svelte's. */
const TWO_WAY = /^(v-model|\[\(|bind:)/;

/** The changes that break one start tag. */
export function hitsInMarkup(use: ElementUse, file: AppFile, breaking: BreakingChanges): Hit[] {
  const { tag, offset, bindings } = use;
  const given = bindings.filter(({ kind }) => kind !== "event").map(({ name }) => name);
  return [
    ...hitsAt(offset, breaking.of({ tag, kinds: ["element"], name: tag }).filter(breaksTags)),
    ...hitsAt(offset, breaking.ofDefaults(tag, given)),
    ...bindings.flatMap((binding) => hitsAt(binding.offset, changesOfBinding(binding, use, breaking))),
    ...slotHits(use, file, breaking),
  ];
}

/** A class that is renamed breaks its imports, which are found as text. */
function breaksTags({ action, after = "" }: Change): boolean {
  return action === "removed" || !/^[A-Z]/.test(after);
}

function changesOfBinding(binding: Binding, use: ElementUse, breaking: BreakingChanges): Change[] {
  const { kind, name, literal, twoWay, written } = binding;
  if (!breaking.hasName(name) && !twoWay?.event) return [];
  // An event may bubble up from any element inside.
  const ofEvent = (event: string): Change[] =>
    [use, ...descendantsOf(use)].flatMap(({ tag }) => breaking.of({ tag, kinds: ["event"], name: event }));
  if (kind === "event") return ofEvent(name);
  const kinds = kind === "input" || use.syntax === "framework" ? INPUT : [kind];
  const access = twoWay || TWO_WAY.test(written) ? undefined : "writing";
  return [
    ...breaking.of({ tag: use.tag, kinds, name, access, literal }),
    ...(twoWay?.event ? ofEvent(twoWay.event) : []),
  ];
}

function slotHits(use: ElementUse, file: AppFile, breaking: BreakingChanges): Hit[] {
  if (!use.parent || !breaking.elements.has(use.parent.tag)) return [];
  SLOT_TEMPLATE.lastIndex = use.offset;
  const named = literalOf(use, "slot");
  const isComputed = !named && use.bindings.some(({ name }) => name === "slot");
  const name = named?.literal ?? SLOT_TEMPLATE.exec(file.text)?.[1] ?? "";
  const changes = isComputed ? [] : breaking.of({ tag: use.parent.tag, kinds: ["slot"], name });
  return hitsAt(named?.offset ?? use.offset, changes);
}
