import { type Command, Option } from "commander";
import { plainText } from "../diagnostics/plain-text.ts";
import type { InitOptions } from "../operations/init.ts";
import { counted, printLines, relativePath } from "./terminal.ts";

export function addInit(program: Command): void {
  program
    .command("init")
    .summary("write a manifest")
    .description("Write a manifest for the packages named, or else for the dependencies that seem to hold elements.")
    .argument("[package...]", "a package, a path or a ref")
    .option("-m, --manifest <file>", "where to write it (default: comps.yaml)")
    .addOption(
      new Option("--ci <service>", "also write a scheduled workflow that updates the wrappers").choices(["github"]),
    )
    .option("-o, --out <folder>", "the output folder that the workflow names (default: out)")
    .option("--force", "replace files that exist")
    .action(async (packages: string[], flags: InitOptions) => {
      const { init } = await import("../operations/init.ts");
      const { written, components } = await init({ ...flags, packages });
      const lines = written.map((file) => `Wrote ${relativePath(file)}.`);
      const generate = `wrapsmith generate${flags.manifest ? ` -m ${flags.manifest}` : ""}${flags.out ? ` -o ${flags.out}` : ""}`;
      if (components?.length)
        lines.push(`The manifest lists ${counted(components.length, "component")}. Next, run: ${generate}`);
      else if (components)
        lines.push(`No dependency seems to hold elements. List your components in the manifest, then run: ${generate}`);
      printLines(lines.map(plainText));
    });
}
