import fs from "node:fs";
import path from "node:path";
import { failure, type Place, type WrapsmithError } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";
import { OWN_ROOT } from "../files/own-package.ts";
import { makeFolder } from "../files/make-folder.ts";
import { bowerRecord, findBowerProject } from "../sources/bower-project.ts";
import { objectIn, readJsonObject } from "../sources/json-file.ts";
import { addCommand, findNpmProject, findPackage } from "../sources/npm-project.ts";
import { bowerFailure, type FailureContext } from "./bower-failure.ts";
import { runProgram } from "./run-program.ts";

export interface BowerRequest extends FailureContext {
  /** Where the search for .bowerrc starts, and where relative refs do. */
  readonly folder: string;
  /** A ref for each name. They are laid over those of the user's own bower.json, as the resolutions are. */
  readonly dependencies: Readonly<Record<string, string>>;
  readonly resolutions?: Readonly<Record<string, string>>;
}

/**
 * Runs a Bower command on a generated bower.json, and gives its JSON output. Refs reach Bower in that file alone.
 * It lies in a scratch folder below the project, where Bower finds the user's .bowerrc and can't rewrite the user's
 * own bower.json.
 */
export async function runBower(request: BowerRequest, args: readonly string[] = ["install"]): Promise<string> {
  const bower = findBower(request.folder, request.place);
  const project = findBowerProject(request.folder);
  const own = readJsonObject(path.join(project.folder, "bower.json"), disk);
  const dependencies = {
    ...anchored(objectIn(own?.dependencies), project.folder),
    ...anchored(request.dependencies, request.folder),
  };
  const resolutions = { ...objectIn(own?.resolutions), ...request.resolutions };
  // Bower would replace a folder that it has no record of, and the user's changes with it.
  const handMade = disk
    .list(project.components)
    .map(({ name }) => ({ name, folder: path.join(project.components, name) }))
    .filter(({ folder }) => disk.list(folder).length > 0 && !bowerRecord(folder, disk))
    .map(({ name }) => name);
  for (const name of handMade) delete dependencies[name];

  const cache = path.join(request.folder, "node_modules/.cache/wrapsmith");
  makeFolder(cache);
  const scratch = fs.mkdtempSync(path.join(cache, "bower-"));
  try {
    const write = (name: string, json: object): void =>
      fs.writeFileSync(path.join(scratch, name), JSON.stringify(json));
    write("bower.json", { name: "wrapsmith-components", private: true, dependencies, resolutions });
    write(".bowerrc", { ignoredDependencies: [...project.ignored, ...handMade] });
    const config = { cwd: scratch, directory: project.components, interactive: false, scripts: false };
    const flags = Object.entries(config).map(([key, value]) => `--config.${key}=${value}`);
    const result = await runProgram(
      process.execPath,
      [bower, "--json", "--allow-root", ...flags, ...args],
      request.folder,
    );
    if (result.outcome !== "done") throw bowerFailure(result.stderr, request);
    return result.stdout;
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

function anchored(dependencies: Readonly<Record<string, unknown>>, folder: string): Record<string, unknown> {
  const anchor = (ref: unknown): unknown => {
    if (typeof ref !== "string" || !/^\.\.?([/\\#]|$)/.test(ref)) return ref;
    const [, source = "", target = ""] = /^(.*?)(#[^#]*)?$/.exec(ref) ?? [];
    return path.resolve(folder, source) + target;
  };
  return Object.fromEntries(Object.entries(dependencies).map(([name, ref]) => [name, anchor(ref)]));
}

/** The project's own, then one beside wrapsmith, then a global one. */
function findBower(folder: string, place: Place | undefined): string {
  const onPath = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  const candidates = [
    ...[folder, OWN_ROOT]
      .flatMap((start) => findPackage("bower", start) ?? [])
      .map((each) => path.join(each, "bin/bower")),
    ...onPath.flatMap((each) => [
      path.join(each, "node_modules/bower/bin/bower"),
      disk.realPath(path.join(each, "bower")),
    ]),
  ];
  const script = candidates.find((file) => /bower[\\/]bin[\\/]bower$/.test(file) && disk.kind(file) === "file");
  if (!script) throw absence(folder, place);
  return script;
}

function absence(folder: string, place: Place | undefined): WrapsmithError {
  const command = `${addCommand(findNpmProject(folder).manager)} -D bower`;
  return failure(place, "This ref needs Bower, which is not installed.", `Run: ${command}`);
}
