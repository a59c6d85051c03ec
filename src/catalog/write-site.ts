import path from "node:path";
import { withHeader } from "../../generators/shared/header.ts";
import { failure, WrapsmithError } from "../diagnostics/diagnostic.ts";
import type { OutputOptions } from "../emit/compare.ts";
import { writeOutput } from "../emit/write.ts";
import { disk } from "../files/files.ts";
import { descriptionFile } from "../sources/descriptions.ts";
import type { Site } from "./make-site.ts";

/** Like the wrappers: it replaces and removes only files that it wrote, so a `CNAME` or a `.git` folder stays. */
export async function writeSite({ files }: Site, options: OutputOptions): Promise<void> {
  if (disk.kind(descriptionFile(options.outDir))) {
    const place = { file: path.resolve(options.outDir), line: 1 };
    throw failure(place, "This folder holds wrappers, which the catalog would remove.", "Give --build another folder.");
  }
  const output = [...files].map(([file, text]) => ({ path: file, text: withHeader(file, [], text) }));
  try {
    await writeOutput(output, options);
  } catch (error) {
    if (!(error instanceof WrapsmithError)) throw error;
    throw new WrapsmithError(
      error.diagnostics.map((each) => ({ ...each, remedy: each.remedy.replace("--out", "--build") })),
    );
  }
}
