import type { JSHandle, Page } from "playwright-core";
import type { SimulatedTime } from "../browser/page/clock.ts";
import { createLoader, type Loader, type Way } from "../browser/page/loader.ts";
import type { Probe } from "../browser/page/probe.ts";
import { stayOnPage } from "../browser/page/reactions.ts";
import { createValues, type Values } from "../browser/page/values.ts";
import { installProbe } from "../browser/probing.ts";
import type { BrowserSession } from "../browser/session.ts";
import type { Tools } from "../browser/tools.ts";
import type { Warn } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";
import { relativeTo } from "../files/relative-to.ts";
import type { Manifest } from "../manifest/manifest.ts";
import type { RunOptions } from "../pipeline/run-options.ts";
import type { StaticReading } from "./static-reading.ts";

/** What the steps of observing one component share. */
export interface ComponentRun extends Pick<RunOptions, "onProgress"> {
  readonly manifest: Manifest;
  readonly reading: StaticReading;
  readonly session: BrowserSession;
  readonly tools: Tools;
  readonly warn: Warn;
}

/** Every run sees the same date and random numbers. What differs between these two is not worth recording. */
export const FIRST_TIME: SimulatedTime = { start: Date.UTC(2024, 0, 15, 9, 20, 10), seed: 20_240_115 };
export const SECOND_TIME: SimulatedTime = { start: Date.UTC(2025, 6, 24, 16, 45, 35), seed: 1_977_326_743 };

export interface OpenPage {
  readonly page: Page;
  readonly probe: JSHandle<Probe>;
  readonly values: JSHandle<Values>;
  readonly loader: JSHandle<Loader>;
}

export async function openPage(
  page: Page,
  { session, reading }: ComponentRun,
  {
    bundleUrl,
    time = FIRST_TIME,
    allowsDuplicates = false,
  }: { bundleUrl: string; time?: SimulatedTime; allowsDuplicates?: boolean },
): Promise<OpenPage> {
  const { name, origin } = reading.api.component;
  await page.evaluate(stayOnPage);
  const values = await page.evaluateHandle(createValues);
  const probe = await installProbe(page, time);
  const loader = await probe.evaluateHandle(createLoader, {
    bundleUrl,
    roots: session.rootsOf(name),
    origin,
    allowsDuplicates,
  });
  return { page, probe, values, loader };
}

/** The way as the page's loader takes it: the path of a local HTML file starts at the manifest's folder. */
export function forPage({ import: target, define }: Way, { manifest, reading }: ComponentRun): Way {
  const isLocalHtml = target.format === "html" && reading.api.component.origin === "file";
  const file = isLocalHtml ? relativeTo(disk.realPath(manifest.folder), target.path) : target.path;
  return { import: { ...target, path: file }, define };
}
