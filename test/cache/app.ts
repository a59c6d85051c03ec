import { setTimeout as sleep } from "node:timers/promises";
import { generate } from "../../src/operations/generate.ts";
import type { GenerateOptions } from "../../src/pipeline/generate-options.ts";
import { createProject, type FileTree, type Project } from "../support/project.ts";

export const CACHE = "node_modules/.cache/wrapsmith";

export const manifest = (names: readonly string[], head = ""): string =>
  `${head}components:\n${names.map((name) => `  - ${name}\n`).join("")}`;

export const packageJson = (name: string, rest = {}) => ({ name, version: "1.0.0", type: "module", ...rest });

/** `knob` extends `dial`, whose mixin is in a package that is no component. `lamp` stands alone. */
const APP = {
  "comps.yaml": manifest(["dial", "knob", "lamp"]),
  "node_modules/mixins/package.json": packageJson("mixins"),
  "node_modules/mixins/index.js": "export const Turning = (base) => class extends base { angle = 0; };",
  "node_modules/dial/package.json": packageJson("dial"),
  "node_modules/dial/index.js": `import { Turning } from "mixins";
    export class Dial extends Turning(HTMLElement) { steps = 3; }
    customElements.define("ui-dial", Dial);`,
  "node_modules/knob/package.json": packageJson("knob"),
  "node_modules/knob/index.js": `import { Dial } from "dial";
    export class Knob extends Dial { grip = "soft"; }
    customElements.define("ui-knob", Knob);`,
  "node_modules/lamp/package.json": packageJson("lamp"),
  "node_modules/lamp/index.js": `export class Lamp extends HTMLElement { lit = false; }
    customElements.define("ui-lamp", Lamp);`,
} satisfies FileTree;

export function createApp(files: FileTree = {}): Project {
  return createProject({ ...APP, ...files });
}

export function replaceIn(project: Project, file: string, old: string, text: string): void {
  if (!project.read(file).includes(old)) throw new Error(`${file} doesn't hold "${old}".`);
  project.write({ [file]: project.read(file).replace(old, text) });
}

/** The cache trusts a file's timestamps only once they are this old. Until then it compares the content. */
export const letTimestampsSettle = (): Promise<void> => sleep(60);

/** Generates, and tells which stages ran and which components were read. */
export async function traced(project: Project, options: GenerateOptions = {}) {
  const steps: { stage: string; text: string }[] = [];
  const onProgress = (step: (typeof steps)[number]) => steps.push(step);
  const report = await generate({ cwd: project.folder, install: false, onProgress, ...options });
  const read = steps.filter(({ stage }) => stage === "read").map(({ text }) => text.split(" ")[1]);
  return { report, read, didWork: steps.length > 0 };
}
