import { analyzerOf } from "../analysis/analyze.ts";
import { BrowserSession } from "../browser/session.ts";
import { toolsFor } from "../browser/tools.ts";
import { failure, type Warn } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";
import type { Manifest } from "../manifest/manifest.ts";
import { entryOf, type Observations } from "../model/observed/observations.ts";
import type { RunOptions } from "../pipeline/run-options.ts";
import type { LocatedComponent } from "../sources/located-component.ts";
import { observeComponent, type ObservedComponent } from "./observe-component.ts";
import { staticReading } from "./static-reading.ts";

export interface Request extends Pick<RunOptions, "onProgress"> {
  readonly manifest: Manifest;
  /** All of the manifest's, in its order. */
  readonly components: readonly LocatedComponent[];
  /** Indexes of those to observe. */
  readonly chosen: readonly number[];
  readonly earlier: Observations | undefined;
  readonly timeout?: number;
  readonly warn: Warn;
}

/** Throws if there were failures and not one element ran, as the cause is then likely to be none of theirs. */
export async function observeComponents(request: Request): Promise<ObservedComponent[]> {
  const { manifest, components, chosen, earlier, timeout, warn, onProgress } = request;
  const tools = toolsFor(manifest, "observe");
  const results: ObservedComponent[] = [];
  await BrowserSession.run({ manifest, tools, timeout }, async (session) => {
    const { analyzeAt } = analyzerOf(components, { files: disk });
    for (const index of chosen) {
      const { name } = components[index]!.info;
      onProgress?.({ stage: "read", text: `Reading ${name}` });
      const reading = staticReading(manifest, components, index, analyzeAt(index));
      results.push(
        await observeComponent(
          { manifest, reading, session, tools, warn, onProgress },
          entryOf(earlier?.components, name),
        ),
      );
    }
  });
  const reports = results.map(({ report }) => report);
  const hasFailure = reports.some(({ failed, failedFiles }) => failed.length + failedFiles.length > 0);
  if (hasFailure && reports.every(({ observed }) => observed.length === 0)) {
    throw failure(
      undefined,
      "No element could be observed, so nothing was written.",
      "Each warning above gives a cause and a remedy.",
    );
  }
  return results;
}
