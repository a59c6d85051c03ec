import type { JSHandle, Page } from "playwright-core";
import { failure } from "../diagnostics/diagnostic.ts";
import type { Property } from "../model/members.ts";
import { printType } from "../model/type-ref.ts";
import { realClock, simulatedClock, type SimulatedTime } from "./page/clock.ts";
import { createProbe, type Probe, type PropertyClaim } from "./page/probe.ts";
import { createStage } from "./page/stage.ts";

/** Call it before any third-party code is loaded. Without `time`, the page keeps its real clock. */
export async function installProbe(page: Page, time?: SimulatedTime): Promise<JSHandle<Probe>> {
  const clock = await (time ? page.evaluateHandle(simulatedClock, time) : page.evaluateHandle(realClock));
  return (await clock.evaluateHandle(createStage)).evaluateHandle(createProbe);
}

export function claimOf({ name, attribute, writable, changeEvents, type }: Property): PropertyClaim {
  const text = type.expanded ?? printType(type);
  const literals = [...text.matchAll(/(?:^|\| )["']([^"']*)["'](?= \||$)/g)].map(([, literal]) => literal);
  const byKind = [/^boolean\b/.test(text) && true, /^number\b/.test(text) && 1, /^[^|]*\[\]|^Array</.test(text) && []];
  return { name, attribute, writable, changeEvents, samples: [...literals, ...byKind.filter(Boolean)] };
}

export interface Gesture {
  readonly start: "click" | "focus";
  readonly keys: readonly string[];
}

/** Each is enough to change a checkbox, a text or number field and a slider, and to commit the change. */
export const GESTURES: readonly Gesture[] = [
  { start: "click", keys: ["1", "ArrowRight", "Tab"] },
  // Without its theme's style sheet, a control may have no size to click on.
  { start: "focus", keys: ["Space", "1", "ArrowRight", "Tab"] },
];

export interface GestureRun {
  readonly gesture: Gesture;
  /** The properties to watch for a change. */
  readonly properties: readonly string[];
  afterPresenting?(): Promise<unknown>;
  afterStep?(): Promise<unknown>;
}

/** Gives a new element real input. Returns whether it could be clicked or focused. */
export async function performGesture(page: Page, probe: JSHandle<Probe>, run: GestureRun): Promise<boolean> {
  const { gesture, properties } = run;
  const centre = await probe.evaluate((live, all) => live.present(all), properties);
  await run.afterPresenting?.();
  const canStart = gesture.start === "click" ? centre : await probe.evaluate((live) => live.focus());
  if (!canStart) return false;
  if (gesture.start === "click" && centre) await page.mouse.click(centre.x, centre.y);
  await run.afterStep?.();
  for (const key of gesture.keys) {
    await page.keyboard.press(key);
    await run.afterStep?.();
  }
  return true;
}

/** Without the polyfill no HTML import can load, so that ends the run instead of failing each element. */
export function requirePolyfill(tag: string, loadError: string | undefined): void {
  if (!loadError?.includes("needs a polyfill for HTML imports")) return;
  const remedy = "Install webcomponents.js@0.7 for Polymer 0.5 and 1, or @webcomponents/html-imports for Polymer 2.";
  throw failure(undefined, `<${tag}> is an HTML import, and the project has no polyfill for those.`, remedy);
}
