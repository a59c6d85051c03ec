import { Session } from "../cache/session.ts";
import type { Store } from "../cache/store.ts";
import type { GenerateOptions, Report } from "./generate-options.ts";
import { enforceStrict, withWarnings } from "./run-options.ts";
import { Stages } from "./stages.ts";

/** From the manifest to the output folder. The session skips what an earlier run has already done. */
export function runPipeline(options: GenerateOptions, out: string, session: Session): Promise<Report> {
  return withWarnings(async (warnings) => {
    const stages = new Stages(options, out, session, warnings);
    const manifest = await stages.readManifest();
    const installed = await stages.install(manifest);
    const components = stages.locate(manifest);
    const library = await stages.analyze(manifest, components);
    const files = await stages.render(manifest, library);
    enforceStrict(options, warnings);
    const comparison = await stages.writeOrCompare(manifest, components, files);
    return stages.report(manifest, library, installed, comparison);
  });
}

export async function runOnce(options: GenerateOptions, out: string, store: Store | undefined): Promise<Report> {
  const session = new Session({ store, isLasting: false });
  try {
    return await runPipeline(options, out, session);
  } finally {
    session.close();
  }
}
