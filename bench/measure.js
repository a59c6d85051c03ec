import { spawnSync } from "node:child_process";
import path from "node:path";

const USAGE = path.join(import.meta.dirname, "report-usage.cjs");

/** Extra certificates alone can triple the time of `node -e 0`, and would flatter every ratio to it. */
export const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

/**
 * Times one whole process, Node unless `program` is given, from its start to its exit. With `bare`, nothing is loaded into it to report its
 * processor time and memory. A failure is an error, since a run that gave up must not count as fast.
 */
export function timeProcess({ program, args, cwd, expectedStatus = 0, bare = program !== undefined }) {
  const started = performance.now();
  const { status, output, error } = spawnSync(
    program ?? process.execPath,
    bare ? args : ["--require", USAGE, ...args],
    {
      cwd,
      env: ENV,
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe", "pipe"],
      maxBuffer: 2 ** 30,
    },
  );
  const seconds = (performance.now() - started) / 1000;
  if (status !== expectedStatus)
    throw new Error(`${program ?? "node"} ${args.join(" ")} failed in ${cwd}:\n${error ?? output[2] + output[1]}`);
  return { seconds, stdout: output[1], ...(!bare && JSON.parse(output[3])) };
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Runs each job `runs` times. The jobs take turns, so a slow minute of the machine weighs on all alike.
 * Gives, for each job, its median times, its highest peak of memory and its last output.
 */
export function inTurn(jobs, runs) {
  const samples = jobs.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, job] of jobs.entries()) {
      job.before?.();
      samples[index].push(timeProcess(job));
    }
  }
  return samples.map((each) => ({
    seconds: median(each.map(({ seconds }) => seconds)),
    cpuSeconds: median(each.map(({ cpuSeconds }) => cpuSeconds)),
    megabytes: Math.max(...each.map(({ megabytes }) => megabytes)),
    stdout: each.at(-1).stdout,
  }));
}
