import path from "node:path";
import { bundleWrappers } from "../browser/bundle.ts";
import { aFewAtATime, BrowserSession } from "../browser/session.ts";
import { toolsFor } from "../browser/tools.ts";
import type { Warn } from "../diagnostics/diagnostic.ts";
import type { Manifest } from "../manifest/manifest.ts";
import type { DescribedElement } from "../model/cem/read-types.ts";
import type { RunOptions } from "../pipeline/run-options.ts";
import { checkElement, unusable } from "./check-element.ts";
import { HUNG, type Verdict } from "./mismatch.ts";
import { omittedAttributes } from "./omissions.ts";

export interface CheckOptions extends Pick<RunOptions, "onProgress"> {
  /** All that the output folder has, whether they are checked or not. */
  readonly all: readonly DescribedElement[];
  readonly out: string;
  readonly manifest: Manifest;
  readonly timeout?: number;
  readonly warn: Warn;
}

/** Bundles each wrapper by itself, and checks it on a page of its own. */
export async function checkElements(elements: readonly DescribedElement[], options: CheckOptions): Promise<Verdict[]> {
  const { all, out, manifest, warn, onProgress, timeout } = options;
  const tools = toolsFor(manifest, "verify");
  onProgress?.({ stage: "verify", text: "Bundling the wrappers" });
  const files = elements.map(({ module = "" }) => path.join(out, module));
  const bundles = await bundleWrappers(files, manifest.folder, tools);
  return BrowserSession.run({ manifest, tools, timeout }, (session) =>
    aFewAtATime(elements, async (element, index) => {
      const { tag, component = "" } = element;
      onProgress?.({ stage: "verify", text: `Verifying <${tag}> (${index + 1} of ${elements.length})` });
      const bundle = bundles[index]!;
      if ("error" in bundle) return unusable(tag, "has a wrapper that can't be bundled", bundle.error);
      const check = {
        element,
        bundleUrl: session.site.publish(bundle.code),
        roots: session.rootsOf(component),
        omittedAttributes: omittedAttributes(element, all, manifest),
        warn,
      };
      const outcome = await session.onNewPage((page) => session.inTime(checkElement(page, check)));
      return "result" in outcome ? outcome.result : unusable(tag, HUNG, outcome.reason);
    }),
  );
}
