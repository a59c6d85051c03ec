import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

/**
 * A folder whose `node_modules` has the real libraries that `test/libraries/<set>` pins. Treat it as read-only.
 * It lies outside the repository, so that nothing resolves to the repository's own packages by accident.
 */
export function installedLibraries(set: string) {
  const source = fileURLToPath(new URL(`../libraries/${set}`, import.meta.url));
  const lock = fs.readFileSync(path.join(source, "package-lock.json"));
  const name = `wrapsmith-${set}-${createHash("sha256").update(lock).digest("hex").slice(0, 12)}`;
  const folder = path.join(fs.realpathSync(os.tmpdir()), name);
  if (fs.existsSync(folder)) return folder;

  // Installed aside and renamed, so that a parallel worker never sees half an install.
  const scratch = fs.mkdtempSync(`${folder}-`);
  fs.cpSync(source, scratch, { recursive: true });
  execFileSync("npm", ["ci", "--ignore-scripts", "--no-audit", "--no-fund"], { cwd: scratch, timeout: 300_000 });
  try {
    fs.renameSync(scratch, folder);
  } catch (error) {
    if (!fs.existsSync(folder)) throw error;
    fs.rmSync(scratch, { recursive: true });
  }
  return folder;
}
