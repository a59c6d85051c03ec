import { type Command, InvalidArgumentError } from "commander";
import { addRunFlags, type RunFlags, runGenerate } from "./generate.ts";

interface Flags extends RunFlags {
  readonly componentRefs?: string;
  readonly destPath?: string;
  readonly packageName?: string;
  readonly bowerNeedsMap?: Readonly<Record<string, string>>;
}

export function addGenerateWrapper(program: Command): void {
  const command = program
    .command("generate-wrapper")
    .summary("generate, under polymerize's flags")
    .description("The same as generate, under polymerize's flags.")
    .option("--component-refs <file>", "the manifest (default: comps.yaml)")
    .option("--dest-path <folder>", "the output folder (default: out)")
    .option("-p, --package-name <name>", "make the output a package of this name")
    .option(
      "--bower-needs-map <name=module>",
      "import this behaviour instead of generating it; may be repeated",
      addNeeds,
    );
  addRunFlags(command).action(({ componentRefs, destPath, packageName, bowerNeedsMap, ...flags }: Flags) => {
    return runGenerate({ manifest: componentRefs, out: destPath, packageName, externals: bowerNeedsMap }, flags);
  });
}

/** Dart's option parser also takes several values with commas between them. */
function addNeeds(text: string, needs: Flags["bowerNeedsMap"]): Flags["bowerNeedsMap"] {
  const pairs = text.split(/,(?=[^,=]+=)/).map((pair) => {
    const [, name, module] = /^\s*([^=\s]+)\s*=\s*(\S.*?)\s*$/.exec(pair) ?? [];
    if (!name || !module) throw new InvalidArgumentError("Write it as in: Polymer.Templatizer=./types/templatizer.js");
    return [name, module];
  });
  return { ...needs, ...Object.fromEntries(pairs) };
}
