import path from "node:path";
import { type Diagnostic, WrapsmithError } from "../../src/diagnostics/diagnostic.ts";
import { decode } from "../../src/files/decode.ts";
import type { Files } from "../../src/files/files.ts";
import { readManifest } from "../../src/manifest/read-manifest.ts";

export const FOLDER = path.resolve("/app");

/** Reads a manifest from memory. Beside it is a folder `templates` with a target `svelte`. */
export async function read(content: string | Buffer) {
  const files: Files = {
    read: (file) => decode(Buffer.from(content), file),
    kind: (file) => (file === path.join(FOLDER, "templates") ? "folder" : undefined),
    list: () => [{ name: "svelte", kind: "folder" }],
    realPath: (file) => file,
  };
  const warnings: Diagnostic[] = [];
  const manifest = await readManifest(path.join(FOLDER, "comps.yaml"), { files, warn: (each) => warnings.push(each) });
  return { manifest, warnings };
}

/** Each error as "line:column message remedy". None if the manifest is good. */
export async function errorsOf(content: string | Buffer): Promise<string[]> {
  try {
    await read(content);
    return [];
  } catch (error) {
    if (!(error instanceof WrapsmithError)) throw error;
    return error.diagnostics.map(oneLine);
  }
}

export function oneLine({ place, message, remedy }: Diagnostic): string {
  return `${place?.line}:${place?.column} ${message} ${remedy}`;
}

export function withoutPlaces<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value, (key, inner) => (/place$/i.test(key) ? undefined : inner)));
}
