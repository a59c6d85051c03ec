import path from "node:path";
import type { Files } from "../files/files.ts";
import { type ComponentEntry, componentEntry } from "../manifest/manifest.ts";
import { isPackageName, parseRef } from "../manifest/ref.ts";
import { findBowerProject } from "./bower-project.ts";
import { type JsonObject, objectIn, readJsonObject, textIn } from "./json-file.ts";
import { findNpmProject, findPackage } from "./npm-project.ts";

const FRAMEWORK =
  /^(lit|lit-element|@lit\/reactive-element|@polymer\/polymer|polymer|@stencil\/core|@microsoft\/fast-element)$/;
/** These speak of elements, and have none that an app would wrap. */
const TOOLING =
  /^(wrapsmith|lit-html|webcomponentsjs|custom-elements-manifest|@(lit|lit-labs|webcomponents|custom-elements-manifest)\/.*)$/;
const KEYWORD = /^(web[- ]?components?|custom[- ]?elements?)$/i;

/** The project's dependencies whose own package.json suggests that they hold elements. A first guess for `init`. */
export function likelyComponents(folder: string, files: Files): ComponentEntry[] {
  const isCandidate = (name: string): boolean => isPackageName(name) && !FRAMEWORK.test(name) && !TOOLING.test(name);
  const { json } = findNpmProject(folder, files);
  const packages = Object.keys({ ...objectIn(json?.dependencies), ...objectIn(json?.devDependencies) }).filter(
    (name) => {
      const installed = isCandidate(name) && findPackage(name, folder, files);
      return installed && suggestsElements(readJsonObject(path.join(installed, "package.json"), files) ?? {});
    },
  );

  const bower = findBowerProject(folder, files);
  const refs = Object.entries(objectIn(readJsonObject(path.join(bower.folder, "bower.json"), files)?.dependencies));
  const fromBower = refs.flatMap(([name, value]) => {
    const ref = textIn(value) ?? "*";
    const hasEntry = files.kind(path.join(bower.components, name, `${name}.html`)) || !files.kind(bower.components);
    if (!isCandidate(name) || !hasEntry) return [];
    // In bower.json a version alone stands for the registry's package of that name.
    return componentEntry(name, parseRef(/[#/@]/.test(ref) ? ref : `${name}#${ref}`, bower.folder));
  });
  return [...packages.map((name) => componentEntry(name, { kind: "installed" })), ...fromBower];
}

function suggestsElements(json: JsonObject): boolean {
  if (json.customElements || json.collection) return true;
  const needs = Object.keys({ ...objectIn(json.dependencies), ...objectIn(json.peerDependencies) });
  const keywords = [json.keywords].flat().map(String);
  return !json.bin && (needs.some((name) => FRAMEWORK.test(name)) || keywords.some((word) => KEYWORD.test(word)));
}
