// Times wrapsmith beside other analyzers, and prints the tables of docs/performance.md.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { CLI, installLibrary, LIBRARIES, npmCi } from "./libraries.js";

const ROWS = ["peers", "inspect", "generate", "unchanged", "watch", "bundle", "tsc", "scale", "check"];
const USAGE = `Usage: node bench/run.js [--libraries LIST] [--rows LIST] [--runs COUNT]
  --libraries  any of ${Object.keys(LIBRARIES)} (default: all)
  --rows       any of ${ROWS} (default: all)
  --runs       how often each process runs (default: 5)`;

function readFlags() {
  const text = { type: "string" };
  const { values } = parseArgs({ options: { libraries: text, rows: text, runs: text, help: { type: "boolean" } } });
  const chosen = (flag, known) => {
    const names = values[flag]?.split(",") ?? known;
    const unknown = names.find((name) => !known.includes(name));
    if (unknown !== undefined) throw new Error(`--${flag} doesn't take "${unknown}".`);
    return names;
  };
  const runs = Number(values.runs ?? 5);
  if (!Number.isInteger(runs) || runs < 1) throw new Error("--runs takes a whole number, from 1.");
  const libraries = chosen("libraries", Object.keys(LIBRARIES));
  return { help: values.help, libraries, rows: new Set(chosen("rows", ROWS)), runs };
}

async function run({ libraries, rows, runs }) {
  if (rows.has("peers") && !fs.existsSync(path.join(import.meta.dirname, "node_modules/.package-lock.json")))
    npmCi(import.meta.dirname);
  const { measureCheck, measureLibrary, measureScale } = await import("./rows.js");
  const { tablesOf } = await import("./tables.js");

  const results = [];
  for (const name of [...rows].some((row) => row !== "scale" && row !== "check") ? libraries : []) {
    console.error(`Measuring ${LIBRARIES[name].title}…`);
    results.push(await measureLibrary(installLibrary(name), rows, runs));
  }
  if (rows.has("scale")) console.error("Measuring ten times as many elements…");
  const scales = rows.has("scale") ? measureScale(runs) : [];
  if (rows.has("check")) console.error("Measuring check…");
  const checks = rows.has("check") ? measureCheck(runs) : [];

  const machine = `${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${os.type()}, Node ${process.version}`;
  console.log(`Medians of ${runs} runs on ${machine}.\n\n${tablesOf(results, scales, checks)}`);
}

let flags;
try {
  flags = readFlags();
  if (!flags.help && !fs.existsSync(CLI)) throw new Error("wrapsmith is not built. Run: npm ci");
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exit(2);
}
if (flags.help) console.log(USAGE);
else await run(flags);
