import fs from "node:fs";
import path from "node:path";
import { manifestClaims, recall } from "./accuracy.js";
import { bundleBytes, tscJob } from "./in-app.js";
import { CLI } from "./libraries.js";
import { inTurn, median, timeProcess } from "./measure.js";
import { observe } from "./observe.js";
import { PEERS } from "./peers.js";
import { markupFiles, syntheticApp } from "./synthetic.js";
import { watchLatencies } from "./watch.js";

/** These take a twentieth of a second, so they need more runs for a steady median. */
const SHORT_RUNS_FACTOR = 5;
export const SCALES = [100, 1000];
const CHECKED_FILES = [1000, 10_000];

const remove = (folder, name) => fs.rmSync(path.join(folder, name), { recursive: true, force: true });
const wrapsmith = (cwd, ...args) => ({ cwd, args: [CLI, ...args] });

/** Nothing is left of an earlier run: no cache, and no output. */
function cold(cwd, ...args) {
  return { ...wrapsmith(cwd, ...args), before: () => ["node_modules/.cache", "out"].forEach((it) => remove(cwd, it)) };
}

/** Measures the chosen rows on one library. A row that was not chosen is absent from the result. */
export async function measureLibrary(library, rows, runs) {
  const { folder } = library;
  const result = { title: library.title };
  const written = () => JSON.parse(fs.readFileSync(path.join(folder, "out/custom-elements.json"), "utf8"));

  const jobs = [];
  for (const [name, jobOf] of rows.has("peers") ? Object.entries(PEERS) : []) {
    const job = jobOf(library);
    if (job) jobs.push({ name, ...job });
  }
  if (rows.has("inspect")) {
    const claims = (stdout) => manifestClaims(JSON.parse(stdout));
    jobs.push({ name: "inspect", ...cold(folder, "inspect", "--json"), claims });
  }
  if (rows.has("generate") || rows.has("watch"))
    jobs.push({ name: "generate", ...cold(folder, "generate", "--no-cache"), claims: () => manifestClaims(written()) });
  const observed = jobs.length > 0 && (await observe(library));
  result.tools = inTurn(jobs, runs).map(({ stdout, ...usage }, index) => {
    const { name, claims } = jobs[index];
    return { name, isPeer: name in PEERS, ...usage, recall: recall(observed, claims(stdout)) };
  });

  if (rows.has("watch") && library.edit) result.watch = median(await watchLatencies(library, runs));
  if (!["unchanged", "bundle", "tsc"].some((row) => rows.has(row))) return result;

  const { elements } = JSON.parse(timeProcess(wrapsmith(folder, "generate", "--json")).stdout);
  if (rows.has("unchanged")) {
    const short = [{ args: ["-e", "0"] }, wrapsmith(folder, "generate"), wrapsmith(folder, "generate", "--check")];
    const bare = short.map((job) => ({ ...job, bare: true }));
    const [node, generate, check] = inTurn(bare, runs * SHORT_RUNS_FACTOR).map(({ seconds }) => seconds);
    result.unchanged = { node, generate, check };
  }
  if (rows.has("bundle")) result.bundle = bundleBytes(library, elements);
  if (rows.has("tsc")) {
    const apps = [
      tscJob(library, "none", "export {};"),
      tscJob(library, "one", `export * from "./out/${library.tag}.js";`),
      tscJob(library, "all", 'export * from "./out/index.js";'),
    ];
    const [none, one, all] = inTurn(apps, runs).map(({ seconds }) => seconds);
    result.tsc = { none, one, all };
  }
  return result;
}

/** A cold `generate` of a made-up library, at each of the scales. */
export function measureScale(runs) {
  const folders = SCALES.map(syntheticApp);
  try {
    const jobs = folders.map((folder) => cold(folder, "generate", "--no-cache", "--strict", "--json"));
    return inTurn(jobs, runs).map(({ stdout, ...usage }, index) => {
      const count = JSON.parse(stdout).elements.length;
      if (count !== SCALES[index]) throw new Error(`Found ${count} of ${SCALES[index]} elements.`);
      return { count, ...usage };
    });
  } finally {
    for (const folder of folders) remove(folder, ".");
  }
}

/** `check` on an app of that many files, each with one mistake. */
export function measureCheck(runs) {
  const folder = syntheticApp(SCALES[0]);
  try {
    timeProcess(wrapsmith(folder, "generate"));
    const jobs = CHECKED_FILES.map((count) => {
      const source = markupFiles(folder, count, SCALES[0]);
      return { ...wrapsmith(folder, "check", source, "--format", "json"), expectedStatus: 1 };
    });
    return inTurn(jobs, runs).map(({ stdout, ...usage }, index) => {
      const count = JSON.parse(stdout).findings.length;
      if (count !== CHECKED_FILES[index]) throw new Error(`Found ${count} of ${CHECKED_FILES[index]} mistakes.`);
      return { count, ...usage };
    });
  } finally {
    remove(folder, ".");
  }
}
