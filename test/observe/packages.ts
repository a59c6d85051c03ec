import { type FileTree, createProject } from "../support/project.ts";

/** Code that defines an element in a way that only running it can tell. */
export const hidden = (tag: string, body = "") =>
  `customElements.define(atob("${btoa(tag)}"), new Function(${JSON.stringify(`return class extends HTMLElement { ${body} }`)})());`;

export const plain = (tag: string, body = "") =>
  `customElements.define("${tag}", class extends HTMLElement { ${body} });`;

/** The files of an installed package. A string is its index.js. */
export function installed(name: string, files: string | FileTree, version = "1.0.0"): FileTree {
  const all = {
    "package.json": { name, version, type: "module", main: "index.js" },
    ...(typeof files === "string" ? { "index.js": files } : files),
  };
  return Object.fromEntries(Object.entries(all).map(([file, content]) => [`node_modules/${name}/${file}`, content]));
}

export const appWith = (components: unknown[], files: FileTree) =>
  createProject({ "comps.yaml": { components }, ...files });

/** Type-level assertions for a usage file. */
export const IS = `type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  const is = <A, B>(_: Same<A, B>) => {};`;
