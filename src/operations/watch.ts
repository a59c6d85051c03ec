import { Changes } from "../cache/changes.ts";
import { Session } from "../cache/session.ts";
import type { GenerateOptions, Report } from "../pipeline/generate-options.ts";
import { placesOf } from "./generate.ts";

export interface WatchOptions extends GenerateOptions {
  /** Ends the watch. A run that is under way finishes first. */
  readonly signal?: AbortSignal;
}

/** The end of one run. Bad input is a `WrapsmithError`, as `generate` throws it. */
export type WatchEvent =
  | { readonly report: Report; readonly error?: undefined; readonly milliseconds: number }
  | { readonly report?: undefined; readonly error: unknown; readonly milliseconds: number };

/** Runs `generate` now, and again whenever something that it read has changed. A failed run doesn't end it. */
export async function* watch(options: WatchOptions = {}): AsyncGenerator<WatchEvent, void> {
  const { runPipeline } = await import("../pipeline/pipeline.ts");
  const { out, store } = placesOf(options);
  const session = new Session({ store, isLasting: true });
  const changes = new Changes();
  try {
    while (!options.signal?.aborted) {
      const started = performance.now();
      const outcome = await runPipeline(options, out, session).then(
        (report) => ({ report }),
        (error: unknown) => ({ error }),
      );
      yield { ...outcome, milliseconds: Math.round(performance.now() - started) };
      session.save();
      await changes.next(session.seen, options.signal);
    }
  } finally {
    changes.close();
    session.close();
  }
}
