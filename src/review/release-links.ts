import path from "node:path";
import { disk } from "../files/files.ts";
import { bowerRecord, findBowerProject } from "../sources/bower-project.ts";
import { type JsonObject, objectIn, readJsonObject, textIn } from "../sources/json-file.ts";
import { findPackage } from "../sources/npm-project.ts";

/** A package states its addresses itself, so only one that can't end a Markdown link or fool a reader is shown. */
const PLAIN_ADDRESS = /^https:\/\/[a-z\d.-]+(\/[\w.@~-]+)*\/?$/i;
const SHORT_FORM = /^(?:(github|gitlab):)?([\w.-]+\/[\w.-]+)$/;
const LONG_FORM = /^(?:[\w+]+:\/\/)?(?:[\w-]+@)?(github|gitlab)\.com[:/]([\w./-]+?)(?:\.git)?\/?(?:#.*)?$/;

/** Where to read about the versions of an installed package: its changelog, its releases, or else its home page. */
export function releasesOf(name: string, project: string): string | undefined {
  const { folder, json } = installed(name, project);
  const repository = objectIn(json?.repository);
  const source = textIn(json?.repository) ?? textIn(repository.url) ?? textIn(json?._source) ?? "";
  const [, host = "github", repo] = SHORT_FORM.exec(source) ?? LONG_FORM.exec(source) ?? [];
  const changelog = disk.list(folder).find((entry) => /^(changelog|changes|history)\.md$/i.test(entry.name));
  // A package that is one of many in its repository must say where it is, and its releases may be of all of them.
  const page = changelog
    ? path.posix.join("blob/HEAD", textIn(repository.directory) ?? "", changelog.name)
    : "releases";
  const address = repo
    ? `https://${host}.com/${repo.replace(/\/(tree|blob)\/.*/, "")}/${host === "gitlab" ? "-/" : ""}${page}`
    : textIn(json?.homepage)?.replace(/#.*/, "");
  return address && PLAIN_ADDRESS.test(address) ? address : undefined;
}

function installed(name: string, project: string): { folder: string; json: JsonObject | undefined } {
  const jsonIn = (folder: string): JsonObject | undefined => readJsonObject(path.join(folder, "package.json"), disk);
  const folder = jsonIn(project)?.name === name ? project : findPackage(name, project);
  if (folder) return { folder, json: jsonIn(folder) };
  const inBower = path.join(findBowerProject(project).components, name);
  return { folder: inBower, json: bowerRecord(inBower, disk) };
}
