import fs from "node:fs";
import path from "node:path";
import { disk } from "./files.ts";
import { makeFolder } from "./make-folder.ts";

/** Writes one of the user's own files whole or not at all. A link stays a link, and the permissions stay. */
export function replaceFile(file: string, content: string | Uint8Array): void {
  const target = disk.realPath(file);
  const draft = path.join(path.dirname(target), `.${path.basename(target)}.${process.pid}.tmp`);
  makeFolder(path.dirname(target));
  try {
    fs.writeFileSync(draft, content, { mode: fs.statSync(target, { throwIfNoEntry: false })?.mode });
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
