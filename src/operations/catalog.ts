import path from "node:path";
import type { Inputs } from "../cache/inputs.ts";
import type { Session } from "../cache/session.ts";
import type { Site } from "../catalog/make-site.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { ManifestOptions } from "../pipeline/open-manifest.ts";
import { enforceStrict, type Warnings, withWarnings } from "../pipeline/run-options.ts";
import { placesOf } from "./generate.ts";

export interface CatalogOptions extends ManifestOptions {
  /** The wrappers' folder, for the imports in the code to copy. `out`, unless given. It need not exist. */
  readonly out?: string;
}

export interface BuildCatalogOptions extends CatalogOptions {
  /** Where to write the site. */
  readonly folder: string;
}

export interface ServeCatalogOptions extends CatalogOptions {
  /** 0 for any. Unless given, it is 6180, or any if that is taken. */
  readonly port?: number;
  /** Stops the server. */
  readonly signal?: AbortSignal;
}

export interface CatalogReport {
  /** The tags. */
  readonly elements: readonly string[];
  /** The absolute paths of the packages' style sheets that the previews use, as the manifest names none. */
  readonly themes: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** The site at `url` has been made again, or could not be and stays as it was. */
export type CatalogEvent = { readonly url: string } & (
  | { readonly report: CatalogReport; readonly error?: undefined }
  | { readonly report?: undefined; readonly error: unknown }
);

/** Writes the catalog as a static site. This runs no third-party code; the browsers of its visitors do. */
export async function buildCatalog(options: BuildCatalogOptions): Promise<CatalogReport> {
  const { Inputs } = await import("../cache/inputs.ts");
  const { outputOptions } = await import("../pipeline/output.ts");
  const { writeSite } = await import("../catalog/write-site.ts");
  const folder = path.resolve(options.cwd ?? ".", options.folder);
  const session = await openSession(options, false);
  return withWarnings(async (warnings) => {
    const { site, manifest, components } = await readSite(options, { session, files: new Inputs(), warnings, folder });
    await writeSite(site, outputOptions(manifest, components, folder));
    return reportOf(site, warnings);
  }).finally(() => session.close());
}

/** Serves the catalog on a loopback port, and makes it again after each change. Throws if the first attempt fails. */
export async function* serveCatalog(options: ServeCatalogOptions = {}): AsyncGenerator<CatalogEvent, void> {
  const { Changes } = await import("../cache/changes.ts");
  const { Inputs } = await import("../cache/inputs.ts");
  const { CatalogServer } = await import("../catalog/server.ts");
  const [session, changes, server] = [await openSession(options, true), new Changes(), new CatalogServer()];
  let url: string | undefined;
  try {
    while (!options.signal?.aborted) {
      const files = new Inputs();
      const outcome = await withWarnings(async (warnings) => {
        const { site } = await readSite(options, { session, files, warnings });
        server.show(site);
        return { report: reportOf(site, warnings) };
      }).catch((error: unknown) => {
        if (url === undefined) throw error;
        server.showError(error instanceof Error ? error.message : String(error));
        return { error };
      });
      yield { url: (url ??= await server.listen(options.port)), ...outcome };
      await changes.next([...session.seen, files], options.signal);
    }
  } finally {
    changes.close();
    session.close();
    await server.close();
  }
}

/** It uses what `generate` has cached, and adds nothing to that. */
async function openSession(options: CatalogOptions, isLasting: boolean): Promise<Session> {
  const { Session } = await import("../cache/session.ts");
  return new Session({ store: placesOf({ ...options, check: true }).store, isLasting });
}

interface Run {
  readonly session: Session;
  readonly files: Inputs;
  readonly warnings: Warnings;
  /** Where the site will be written, unless it is served. */
  readonly folder?: string;
}

async function readSite(options: CatalogOptions, { session, files, warnings, folder }: Run) {
  const { Stages } = await import("../pipeline/stages.ts");
  const { excludingOutput } = await import("../pipeline/output.ts");
  const { makeSite } = await import("../catalog/make-site.ts");
  const { out } = placesOf(options);
  const stages = new Stages(options, out, session, warnings);
  const manifest = await stages.readManifest();
  const components = excludingOutput(stages.locate(manifest), folder ?? out);
  const library = await stages.analyze(manifest, components);
  options.onProgress?.({ stage: "render", text: "Bundling the previews" });
  const input = { manifest, components, library, files, warn: warnings.warn };
  const site = await makeSite(input, { out, isLive: folder === undefined });
  enforceStrict(options, warnings);
  return { site, manifest, components };
}

function reportOf({ elements, themes }: Site, { list }: Warnings): CatalogReport {
  return { elements, themes, warnings: list };
}
