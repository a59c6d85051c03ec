import { ownTarget } from "../../generators/own/index.ts";
import type { Target } from "../../generators/target.ts";
import { TARGETS } from "../../generators/targets.ts";
import { wrappers } from "../../generators/wrappers/index.ts";
import { failure } from "../diagnostics/diagnostic.ts";
import type { Templates } from "./templates.ts";

function folderOf(template: string): string {
  return template.slice(0, Math.max(0, template.indexOf("/")));
}

/** Users could have targets of these names before they were built in, and theirs must keep working. */
const MAY_BE_OWN = ["svelte", "solid", "preact"];

const isPartial = (template: string): boolean => /(^|\/)_[^/]*$/.test(template);

/** Each folder of the user's templates that is not named after a built-in target. */
function ownTargets({ own, builtIn }: Templates): Target[] {
  const builtInFolders = new Set([wrappers, ...TARGETS].map(({ name }) => name));
  for (const name of builtIn.keys()) builtInFolders.add(folderOf(name));
  const added = [...own.keys()].filter((name) => !builtIn.has(name) && !isPartial(name)).map(folderOf);
  const takenOver = MAY_BE_OWN.filter((folder) => added.includes(folder));
  for (const folder of takenOver) builtInFolders.delete(folder);
  const folders = new Map<string, string[]>();
  for (const [name, file] of own) {
    const folder = folderOf(name);
    if ((builtIn.has(name) && !takenOver.includes(folder)) || isPartial(name)) continue;
    if (!folder || folder === "behaviors") {
      const remedy = "Move it into a folder named after your target. `behaviors` is taken.";
      throw failure({ file, line: 1 }, "This template belongs to no target.", remedy);
    }
    if (builtInFolders.has(folder)) {
      const names = [...builtIn.keys()].filter((other) => folderOf(other) === folder).sort();
      const choices = names.length ? `Name it after one of ${names.join(", ")}, or move` : "Move";
      const remedy = `${choices} it into a folder of its own to make a new target.`;
      throw failure({ file, line: 1 }, `The target "${folder}" has no template of this name to replace.`, remedy);
    }
    folders.set(folder, [...(folders.get(folder) ?? []), name]);
  }
  return [...folders].map(([folder, names]) => ownTarget(folder, names));
}

/** The wrappers, the built-in targets that are named, and all of the user's own. */
export function chooseTargets(names: readonly string[], templates: Templates): Target[] {
  const own = ownTargets(templates);
  const known = [...TARGETS, ...own].map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const remedy = `Choose from ${known.join(", ")}, or add a folder of that name below \`templates\`.`;
    throw failure(undefined, `There is no target ${JSON.stringify(unknown)}.`, remedy);
  }
  const isChosen = ({ name }: Target): boolean => names.includes(name) && !own.some((each) => each.name === name);
  return [wrappers, ...TARGETS.filter(isChosen), ...own];
}
