import { analyze } from "../../src/analysis/analyze.ts";
import { disk } from "../../src/files/files.ts";
import { printType } from "../../src/model/type-ref.ts";
import { Project, type FileTree } from "../support/project.ts";

interface Options {
  readonly includes?: string[];
  readonly excludes?: string[];
  /** Packages to make available, and the folder whose node_modules has them. */
  readonly link?: [names: string[], from?: string];
  /** Files outside the package. */
  readonly beside?: FileTree;
}

/** Reads files as the installed package "kit". A lone string is its index.js. */
export function read(given: string | FileTree, { includes = [], excludes = [], link, beside = {} }: Options = {}) {
  const files = {
    "package.json": { name: "kit", version: "1.0.0", type: "module" },
    ...(typeof given === "string" ? { "index.js": given } : given),
  };
  const project = new Project({
    ...beside,
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`node_modules/kit/${name}`, text])),
  });
  if (link) project.link(...link);
  return readInstalled(project.folder, "kit", includes, excludes);
}

export function readInstalled(folder: string, name: string, includes: string[] = [], excludes: string[] = []) {
  const patterns = (list: string[]) => list.map((pattern) => ({ pattern }));
  const component = {
    info: { name, origin: "npm" as const, ref: "*", lazy: false },
    folder: `${folder}/node_modules/${name}`,
    includes: patterns(includes),
    excludes: patterns(excludes),
    place: { file: `${folder}/comps.yaml`, line: 1 },
  };
  const [{ api, warnings }] = analyze([component], { files: disk });
  return {
    ...api,
    tags: api.elements.map(({ tag }) => tag),
    element: outline(api.elements[0]),
    of: (tag: string) => outline(api.elements.find((element) => element.tag === tag)),
    warnings: warnings.map(({ place, message }) => `${place?.file.replace(/.*\//, "")}:${place?.line} ${message}`),
  };
}

const byName = (members, view) => Object.fromEntries(members.map((member) => [member.name, view(member)]));

function printSignature({ typeParameters, parameters, returns }) {
  const generic = typeParameters ? `<${typeParameters.map(({ name }) => name).join(", ")}>` : "";
  const list = parameters.map(
    ({ name, type, optional, rest }) => `${rest ? "..." : ""}${name}${optional ? "?" : ""}: ${printType(type)}`,
  );
  return `${generic}(${list.join(", ")}): ${printType(returns)}`;
}

/** An element or behaviour with its members by name and its types as text, so that a row can be checked by eye. */
export function outline(members) {
  if (!members) return undefined;
  const open = members.properties.filter(({ privacy }) => privacy === "public");
  return {
    ...members,
    properties: byName(members.properties, (property) => ({ ...property, type: printType(property.type) })),
    types: byName(open, ({ type }) => printType(type)),
    methods: byName(members.methods, ({ signatures, type }) =>
      type ? printType(type) : signatures.map(printSignature).join("; "),
    ),
    events: byName(members.events, ({ type }) => printType(type)),
    attributes: members.attributes.map(({ name }) => name),
    slots: members.slots.map(({ name }) => name),
    cssParts: members.cssParts.map(({ name }) => name),
    cssProperties: byName(members.cssProperties, (property) => property.default),
    model: members,
  };
}

/** A plain element <x-y> with this class body. */
export const plainElement = (body: string, before = "") =>
  `${before}\nexport class XY extends HTMLElement {\n${body}\n}\ncustomElements.define("x-y", XY);`;
