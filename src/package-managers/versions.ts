import semver from "semver";
import { failure, type Place } from "../diagnostics/diagnostic.ts";
import { type JsonObject, objectIn, textIn } from "../sources/json-file.ts";
import type { NpmProject } from "../sources/npm-project.ts";
import { type BowerRequest, runBower } from "./bower.ts";
import { FLAGS } from "./flags.ts";
import { runPackageManager } from "./package-manager.ts";

/** Each question to a registry is a process of its own. */
const QUESTIONS_AT_ONCE = 6;

export async function askInBatches<Item, Answer>(
  items: readonly Item[],
  ask: (item: Item) => Promise<Answer[]>,
): Promise<Answer[]> {
  const answers: Answer[][] = [];
  for (let start = 0; start < items.length; start += QUESTIONS_AT_ONCE) {
    answers.push(...(await Promise.all(items.slice(start, start + QUESTIONS_AT_ONCE).map(ask))));
  }
  return answers.flat();
}

/** What npm or Yarn 1 would choose for the range in an empty project. */
export async function newestAllowed(
  project: NpmProject,
  name: string,
  range: string,
  place?: Place,
): Promise<string | undefined> {
  rejectOption(name, place);
  const args = project.manager === "npm" ? ["view", name, "versions", "dist-tags"] : ["info", name];
  const answer = lastJson(await runPackageManager(project, [...args, "--json"], place));
  const { versions, "dist-tags": tags } = objectIn(answer.data ?? answer);
  const latest = textIn(objectIn(tags).latest);
  if (latest && semver.satisfies(latest, range)) return latest;
  return (Array.isArray(versions) && semver.maxSatisfying(versions, range)) || undefined;
}

/** The version that a dist-tag of a package stands for. */
export async function taggedVersion(project: NpmProject, name: string, tag: string, place?: Place): Promise<string> {
  rejectOption(name, place);
  const answer = lastJson(await runPackageManager(project, FLAGS[project.manager].distTags(name), place));
  const version = textIn(objectIn(answer.data ?? answer["dist-tags"] ?? answer)[tag]);
  if (version) return version;
  throw failure(place, `The registry names no ${tag} version of "${name}".`, "Check its name, and your access to it.");
}

/** `undefined` for a repository with no version tags. */
export async function newestBowerVersion(
  request: BowerRequest,
  source: string,
  place?: Place,
): Promise<string | undefined> {
  rejectOption(source, place);
  const { versions } = lastJson(await runBower(request, ["info", source]));
  return (Array.isArray(versions) && semver.maxSatisfying(versions, "*")) || undefined;
}

function rejectOption(name: string, place: Place | undefined): void {
  if (name.startsWith("-")) throw failure(place, `"${name}" would be taken for an option.`, "Correct the name.");
}

/** Yarn 1 prints one JSON document a line, and the answer is the last. */
function lastJson(output: string): JsonObject {
  try {
    const json: unknown = JSON.parse(output.slice(output.trimEnd().search(/^[[{](?![^]*^[[{])/m)));
    return objectIn(Array.isArray(json) ? json.at(-1) : json);
  } catch {
    return {};
  }
}
