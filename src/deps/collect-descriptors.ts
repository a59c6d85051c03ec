import { descriptorsIn } from "../app-imports/descriptors.ts";
import type { Requirement } from "../app-imports/requirement.ts";
import { walkImports } from "../app-imports/walk-imports.ts";
import { type Warn, warning } from "../diagnostics/diagnostic.ts";
import type { Workspace } from "../modules/workspace.ts";

/** The descriptors in every script that the entry files reach. */
export function collectDescriptors(
  entries: readonly string[],
  root: string,
  workspace: Workspace,
  warn: Warn,
): Requirement[] {
  const { scripts, unresolved, problems } = walkImports(entries, root, workspace);
  problems.forEach((problem) => warn(problem));
  const descriptors = descriptorsIn(scripts, workspace, warn);
  for (const { specifier, place } of unresolved) {
    // A wrapper imports the very package that its descriptor asks for.
    if (descriptors.some(({ name }) => `/${specifier}/`.includes(`/${name}/`))) continue;
    const remedy = "Install or generate it, or name the file that it stands for as an entry.";
    warn(warning(place, `"${specifier}" can't be found, so any descriptors in it are missed.`, remedy));
  }
  return descriptors;
}
