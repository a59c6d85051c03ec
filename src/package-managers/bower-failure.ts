import { failure, type Place, type WrapsmithError } from "../diagnostics/diagnostic.ts";
import { type JsonObject, objectIn, textIn } from "../sources/json-file.ts";
import { causeIn } from "./run-program.ts";

export interface FailureContext {
  /** Where each dependency was asked for. */
  readonly places?: ReadonlyMap<string, Place | undefined>;
  /** For a failure that is no one dependency's. */
  readonly place?: Place;
  /** The file in which the user should settle a conflict. The manifest, unless given. */
  readonly resolutionsIn?: "manifest" | "bower.json";
}

const REMEDIES: Readonly<Record<string, string>> = {
  ENOGIT: "Install git, which Bower fetches with.",
  ENORESTARGET: "Give a version, tag or branch that the repository has, after the #.",
  ENOTFOUND: "Check the ref. For a package on npm write npm:NAME@RANGE, and for a folder file:./FOLDER.",
  EMALFORMED: "Fix that file.",
};

/** Turns the log that `bower --json` leaves on stderr into an error. */
export function bowerFailure(stderr: string, context: FailureContext): WrapsmithError {
  const error = logIn(stderr).findLast(({ level }) => level === "error");
  if (error?.code === "ECONFLICT") return conflict(error, context);
  const name = textIn(objectIn(objectIn(error?.data).endpoint).name);
  const cause = error ? [error.message, error.details].flatMap((text) => textIn(text) ?? []).join("\n") : stderr;
  return failure(
    context.places?.get(name ?? "") ?? context.place,
    `Bower could not install ${name ? `"${name}"` : "the components"}:\n${causeIn(cause.replace(/^\s+at .*$/gm, ""))}`,
    REMEDIES[String(error?.code)] ?? "Check the ref and your access to it, or install by hand and pass --no-install.",
  );
}

function logIn(stderr: string): JsonObject[] {
  try {
    // Node's own warnings may stand before and after it.
    const log: unknown = JSON.parse(stderr.slice(stderr.indexOf("[{"), stderr.lastIndexOf("}]") + 2));
    return listIn(log);
  } catch {
    return [];
  }
}

function listIn(value: unknown): JsonObject[] {
  return Array.isArray(value) ? value.map(objectIn) : [];
}

function conflict(error: JsonObject, { places, place, resolutionsIn = "manifest" }: FailureContext): WrapsmithError {
  const name = String(error.name);
  const picks = listIn(error.picks).map(({ endpoint, pkgMeta, dependants }) => {
    const target = String(objectIn(endpoint).target);
    const version = textIn(objectIn(pkgMeta).version) ?? target;
    const askers = listIn(dependants).map((each) => String(objectIn(each.endpoint).name));
    return { target, version, askers: askers.filter((asker) => asker !== "wrapsmith-components") };
  });
  const lines = picks.map(({ target, version, askers }) => {
    const wanted = target === version ? target : `${target} (${version})`;
    return `${wanted}, wanted by ${askers.join(", ") || "this project"}`;
  });
  // Bower lists the picks from the oldest to the newest.
  const newest = JSON.stringify(picks.at(-1)?.version);
  const line =
    resolutionsIn === "manifest"
      ? `resolutions: { ${/^[\w.-]+$/.test(name) ? name : JSON.stringify(name)}: ${newest} }`
      : `"resolutions": { ${JSON.stringify(name)}: ${newest} }`;
  const blamed = [name, ...picks.flatMap(({ askers }) => askers)].map((each) => places?.get(each)).find(Boolean);
  return failure(
    blamed ?? place,
    [`The components disagree on the version of "${name}":`, ...lines].join("\n"),
    `Choose one of them in ${resolutionsIn === "manifest" ? "the manifest" : "bower.json"}. For the newest, add: ${line}`,
  );
}
