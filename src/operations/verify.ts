import path from "node:path";
import { failure, type Warn } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { disk } from "../files/files.ts";
import type { Manifest } from "../manifest/manifest.ts";
import type { DescribedElement } from "../model/cem/read-types.ts";
import { locateComponents } from "../sources/locate-components.ts";
import { addCommand, findNpmProject } from "../sources/npm-project.ts";
import { descriptionFile, readDescription } from "./diff.ts";
import { openManifest } from "../pipeline/open-manifest.ts";
import { type RunOptions, withWarnings } from "../pipeline/run-options.ts";
import { launchBrowser, onFreshPages } from "../browser/launch.ts";
import { bundleWrappers } from "../browser/bundle.ts";
import { checkElement, unusable } from "../verify/check-element.ts";
import { htmlLayoutOf } from "../browser/html-roots.ts";
import type { VerifyReport } from "../verify/verify-report.ts";
import type { Verdict } from "../verify/mismatch.ts";
import { omittedAttributes } from "../verify/omissions.ts";
import { openSite } from "../browser/site.ts";
import { loadTools } from "../browser/tools.ts";

const DEFAULT_TIMEOUT_SECONDS = 60;

export interface VerifyOptions extends Omit<RunOptions, "strict"> {
  /** The manifest's path. `comps.yaml`, unless given. */
  readonly manifest?: string;
  /** The output folder. `out`, unless given. */
  readonly out?: string;
  /** The elements to verify. All, unless given. */
  readonly tags?: readonly string[];
  /** The seconds that one element may take. */
  readonly timeout?: number;
}

/** Compares the wrappers in the output folder with the live elements. This runs third-party code, in Chromium. */
export function verify(options: VerifyOptions = {}): Promise<VerifyReport> {
  return withWarnings(async ({ warn, list: warnings }) => {
    const out = path.resolve(options.cwd ?? ".", options.out ?? "out");
    const manifest = await openManifest({ cwd: options.cwd, manifest: options.manifest }, warn);
    // A package that is not installed says nothing about its wrappers.
    locateComponents(manifest, { warn });
    const all = wrappedElements(out);
    const elements = chosenElements(all, options.tags ?? []);
    const verdicts = await checkElements(elements, { ...options, all, out, manifest, warn });
    const results = elements.map(({ tag, component = "" }, index) => ({ tag, component, ...verdicts[index]! }));
    return {
      elements: elements.length,
      confirmed: results.reduce((sum, { confirmed }) => sum + confirmed.length, 0),
      undecided: results.flatMap(({ tag, undecided }) => undecided.map((claim) => ({ tag, ...claim }))),
      mismatches: results.flatMap(({ tag, component, contradicted }) =>
        contradicted.map((each) => ({ component, tag, ...each })),
      ),
      warnings,
    };
  });
}

function wrappedElements(out: string): readonly DescribedElement[] {
  const place = { file: descriptionFile(out), line: 1 };
  const remedy = "Run `wrapsmith generate` first, or name its output folder with --out.";
  if (!disk.kind(place.file))
    throw failure(place, "There is no such file, so there are no wrappers to verify.", remedy);
  const { elements, behaviors } = readDescription(place.file);
  if (!behaviors) throw failure(place, "wrapsmith did not write this file.", remedy);
  return elements;
}

function chosenElements(elements: readonly DescribedElement[], tags: readonly string[]): readonly DescribedElement[] {
  const known = elements.map(({ tag }) => tag);
  const unknown = tags.find((tag) => !known.includes(tag));
  if (unknown !== undefined) {
    throw failure(
      undefined,
      `There is no wrapper for "${unknown}".`,
      `${didYouMean(unknown, known)}Name no tag to verify all.`,
    );
  }
  return elements.filter(({ tag }) => tags.length === 0 || tags.includes(tag));
}

interface Session extends Pick<VerifyOptions, "onProgress" | "timeout"> {
  readonly all: readonly DescribedElement[];
  readonly out: string;
  readonly manifest: Manifest;
  readonly warn: Warn;
}

async function checkElements(elements: readonly DescribedElement[], session: Session): Promise<Verdict[]> {
  const { all, out, manifest, warn, onProgress, timeout = DEFAULT_TIMEOUT_SECONDS } = session;
  const tools = loadTools(manifest.folder, `${addCommand(findNpmProject(manifest.folder).manager)} -D`);
  const layout = htmlLayoutOf(manifest);
  onProgress?.({ stage: "verify", text: "Bundling the wrappers" });
  const bundles = await bundleWrappers(
    elements.map(({ module = "" }) => path.join(out, module)),
    manifest.folder,
    tools,
  );
  const site = await openSite(layout.folders);
  try {
    const browser = await launchBrowser(tools, site);
    return await onFreshPages(browser, [...elements.entries()], {
      url: site.url,
      timeoutMs: timeout * 1000,
      async run(page, [index, element]) {
        onProgress?.({ stage: "verify", text: `Verifying <${element.tag}> (${index + 1} of ${elements.length})` });
        const bundle = bundles[index]!;
        if ("error" in bundle) return unusable(element.tag, "has a wrapper that can't be bundled", bundle.error);
        const folders = Object.entries(layout.roots.get(element.component ?? "") ?? {});
        const roots = Object.fromEntries(folders.map(([origin, folder]) => [origin, site.urlOfFolder(folder)]));
        const bundleUrl = site.publish(bundle.code);
        return checkElement(page, {
          element,
          bundleUrl,
          roots,
          omittedAttributes: omittedAttributes(element, all, manifest),
          warn,
        });
      },
      failed: ([, { tag }], reason) => unusable(tag, "hung, crashed or left its page", reason),
    }).finally(() => browser.close());
  } finally {
    await site.close();
  }
}
