import fs from "node:fs";
import type { Browser } from "playwright-core";
import { compilerErrors } from "../../support/output.ts";
import { createProject, type Project } from "../../support/project.ts";
import { liveElements, tagsDefinedByWrappers, type LiveElement } from "./live.ts";

/** A package may have an accessor or two that only running it shows. */
const LEAST_RECALL = 0.98;

export interface Measurement {
  readonly works: boolean;
  readonly warnings: string[];
  readonly facts: number;
  readonly missing: string[];
  readonly faults: string[];
}

function compare(live: LiveElement[], declarations) {
  const [missing, faults, usage] = [[] as string[], [] as string[], [] as string[]];
  for (const { tag, attributes, properties, members: present } of live) {
    const declaration = declarations.find(({ tagName }) => tagName === tag);
    const members = (declaration?.members ?? []).filter((member) => !member.static);
    const open = members.filter(({ privacy = "public" }) => privacy === "public");
    const listed = (declaration?.attributes ?? []).map(({ name }) => name.toLowerCase());
    if (!declaration) missing.push(`<${tag}>`);
    missing.push(
      ...attributes.filter((name) => !listed.includes(name.toLowerCase())).map((name) => `<${tag} ${name}>`),
    );
    missing.push(
      ...properties.filter((name) => !members.some((each) => each.name === name)).map((name) => `<${tag}>.${name}`),
    );
    for (const { kind, name } of open) {
      if (kind === "method" && !present.includes(name)) faults.push(`<${tag}> has no ${name}()`);
      if (/^(_|\$\$)/.test(name)) faults.push(`<${tag}>.${name} is internal`);
    }
    const names = open.filter(({ name }) => properties.includes(name)).map(({ name }) => JSON.stringify(name));
    if (declaration) usage.push(`Pick<wrappers.${declaration.name}, ${names.join(" | ") || "never"}>`);
  }
  return { missing, faults, usage };
}

async function loadingFaults(browser: Browser, app: Project, live: LiveElement[]) {
  try {
    const { tags, errors } = await tagsDefinedByWrappers(browser, app);
    const absent = live.filter(({ tag }) => !tags.includes(tag)).map(({ tag }) => `<${tag}>`);
    return [
      ...(absent.length > 0 ? [`The wrappers don't define ${absent.join(", ")}. ${errors[0] ?? ""}`] : []),
      ...errors.filter((error) => /already been used/.test(error)).slice(0, 1),
    ];
  } catch (error) {
    return [`The wrappers can't be bundled: ${error.message.split("\n")[1] ?? error.message}`];
  }
}

/** Wraps an installed package by its name alone, and holds the wrappers against the live elements. */
export async function measure(browser: Browser, installed: string, name: string, usage: string, observe = false) {
  const names = fs.readdirSync(`${installed}/node_modules`).filter((each) => !each.startsWith("."));
  const app = createProject({ "comps.yaml": { components: [name] } }).link(names, installed);
  const live = await liveElements(browser, app, name, usage);
  if (observe) await app.link(["esbuild", "playwright-core"].filter((each) => !names.includes(each))).run(["observe"]);
  const { status, stdout } = await app.run(["generate", "--no-install", "--no-cache", "--json"]);
  const { warnings = [], errors = [] } = JSON.parse(stdout || "{}");
  const modules = status === 0 ? app.json("out/custom-elements.json").modules : [];
  const compared = compare(
    live,
    modules.flatMap((module) => module.declarations ?? []),
  );
  const { missing, faults } = compared;
  if (status === 0) {
    app.write({
      "usage.ts": `import type * as wrappers from "./out/index.js";\nexport type All = [typeof wrappers, ${compared.usage}];`,
    });
    faults.push(...(await loadingFaults(browser, app, live)));
    faults.push(
      ...compilerErrors(app.folder, 7, { skipLibCheck: true })
        .split("\n")
        .filter((line) => /^\S/.test(line)),
    );
  } else faults.push(`Exit status ${status}: ${errors[0]?.message}`);
  const facts = live.reduce((sum, { attributes, properties }) => sum + 1 + attributes.length + properties.length, 0);
  const works = faults.length === 0 && 1 - missing.length / facts >= LEAST_RECALL;
  const told = [...errors, ...warnings].map(({ message }) => message);
  return { works, warnings: told, facts, missing, faults } satisfies Measurement;
}
