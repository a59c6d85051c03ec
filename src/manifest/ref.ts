import path from "node:path";
import validRange from "semver/ranges/valid.js";
import { failure, type Place } from "../diagnostics/diagnostic.ts";

/** Where a component comes from. `text` is the ref as it was written. */
export type Ref =
  | { readonly kind: "installed" }
  /** `range` is a version range or a dist-tag, and "*" if the ref has neither. */
  | { readonly kind: "npm"; readonly text: string; readonly package: string; readonly range: string }
  | { readonly kind: "file"; readonly text: string; readonly path: string }
  /** `target` is a range, tag, branch or commit, and "*" if the ref has none. */
  | { readonly kind: "bower"; readonly text: string; readonly source: string; readonly target: string };

const PACKAGE_NAME = /^(?:@[a-z\d~][\w.~-]*\/[\w~-]|[a-z\d~])[\w.~-]*$/i;
/** npm would take a name that ends like an archive's for a file. */
const DIST_TAG = /^[a-z][\w.-]*(?<!\.tgz|\.tar|\.gz)$/i;

/** Such a name can't be taken for an option, and can't leave `node_modules`. */
export function isPackageName(name: string): boolean {
  return name.length <= 214 && PACKAGE_NAME.test(name);
}

export function isRangeOrTag(text: string): boolean {
  return !/^-|\p{Cc}/u.test(text) && (validRange(text) !== null || DIST_TAG.test(text));
}

/** Relative paths start at `folder`. */
export function parseRef(text: string, folder: string, place?: Place): Ref {
  if (/\p{Cc}/u.test(text)) throw failure(place, "The ref holds a control character.", "Write it on one line.");
  if (/^file:(?!\/\/)/.test(text)) return fileRef(text, folder, place);
  return text.startsWith("npm:") ? npmRef(text, place) : bowerRef(text, place);
}

/** The name that a component takes when it is given none. */
export function nameOfRef(ref: Exclude<Ref, { kind: "installed" }>): string {
  if (ref.kind === "npm") return ref.package;
  if (ref.kind === "file") return path.basename(ref.path).replace(/\.(html?|[cm]?[jt]sx?)$/i, "");
  return path.basename(ref.source.replace(/\.(git|zip|tgz|tar(\.gz)?)\/?$/i, ""));
}

function fileRef(text: string, folder: string, place: Place | undefined): Ref {
  const written = text.slice("file:".length).trim().replaceAll("\\", "/");
  if (!written) throw failure(place, "The ref names no file or folder.", "Write it as file:./vendor/widgets");
  return { kind: "file", text: `file:${written}`, path: path.resolve(folder, written) };
}

function npmRef(text: string, place: Place | undefined): Ref {
  const spec = text.slice("npm:".length).trim();
  const at = spec.indexOf("@", 1);
  const name = at < 0 ? spec : spec.slice(0, at);
  const range = (at >= 0 && spec.slice(at + 1).trim()) || "*";
  const remedy = "Write it as npm:NAME@RANGE, such as npm:@scope/name@^1.2.0";
  if (!isPackageName(name)) throw failure(place, `"${name}" is not the name of an npm package.`, remedy);
  if (!isRangeOrTag(range)) throw failure(place, `"${range}" is neither a version range nor a dist-tag.`, remedy);
  return { kind: "npm", text, package: name, range };
}

function bowerRef(text: string, place: Place | undefined): Ref {
  const hash = text.lastIndexOf("#");
  const source = (hash < 0 ? text : text.slice(0, hash)).trim();
  const target = (hash >= 0 && text.slice(hash + 1).trim()) || "*";
  const remedy = "Write OWNER/REPOSITORY#VERSION or a git URL for Bower, npm:NAME@RANGE for npm, or file:./FOLDER.";
  if (!source) throw failure(place, `The ref "${text}" names no source.`, remedy);
  // Bower hands both parts on to git, and git hands a URL's host on to ssh.
  if (/^-|^[\w+]+:\/\/(?:[^/]*@)?-|^[\w+]+::/.test(source) || target.startsWith("-")) {
    throw failure(place, `git would take the ref "${text}" for an option or a command.`, remedy);
  }
  if (source.startsWith("@")) {
    throw failure(place, `"${text}" would go to Bower, which has no scoped packages.`, `For npm, write npm:${text}`);
  }
  return { kind: "bower", text, source, target };
}
