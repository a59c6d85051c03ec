// Run as a process of its own: node <this> FILES.json OUT [kill|fail|pause STEP]
// Writes the files, and is interrupted at the given one of its changes to the disk.
import fs from "node:fs";
import { writeOutput } from "../../src/emit/write.ts";

const [source = "", outDir = "", interruption, at] = process.argv.slice(2);
let step = 0;

for (const name of ["writeFileSync", "renameSync", "rmSync", "rmdirSync", "mkdirSync"] as const) {
  const real = fs[name] as (...args: unknown[]) => unknown;
  const interrupted = (...args: unknown[]): unknown => {
    if (++step !== Number(at)) return real(...args);
    if (interruption === "pause") {
      process.stdout.write("paused");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
      return real(...args);
    }
    if (name === "writeFileSync") real(args[0], String(args[1]).slice(0, 5));
    if (interruption === "kill") process.kill(process.pid, "SIGKILL");
    throw Object.assign(new Error("No space left on device"), { code: "ENOSPC", syscall: name });
  };
  Object.assign(fs, { [name]: interrupted });
}

try {
  await writeOutput(JSON.parse(fs.readFileSync(source, "utf8")), { outDir });
} catch (error) {
  console.error(String(error));
  process.exitCode = 2;
}
