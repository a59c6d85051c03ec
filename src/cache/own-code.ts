import { createRequire } from "node:module";
import path from "node:path";
import { OWN_ROOT } from "../files/own-package.ts";
import { digest } from "./digest.ts";
import type { Inputs, Question } from "./inputs.ts";

/** The dependencies that shape the output and are not in the bundle. */
const LIBRARIES = ["prettier", "typescript"];

/**
 * Stands for wrapsmith itself. The version alone would miss a linked checkout, an edited built-in template and an
 * upgrade of prettier. The bundle's entry names its chunks by the hash of their content.
 */
export function ownCodeDigest(inputs: Inputs): string {
  const require = createRequire(import.meta.url);
  const templatesIn = (folder: string): string[] =>
    inputs.list(folder).flatMap(({ name, kind }) => {
      const file = path.join(folder, name);
      return kind === "folder" ? templatesIn(file) : name.endsWith(".hbs") || folder.endsWith("support") ? file : [];
    });
  const files = [
    path.join(OWN_ROOT, "package.json"),
    path.join(OWN_ROOT, "dist", "index.js"),
    ...LIBRARIES.map((name) => require.resolve(`${name}/package.json`)),
    ...templatesIn(path.join(OWN_ROOT, "generators")),
  ];
  return digest(files.map((file) => inputs.digestOf(`read ${file}` satisfies Question)));
}
