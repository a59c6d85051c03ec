import { Command, CommanderError } from "commander";
import { OWN_VERSION } from "../files/own-package.ts";
import { addCatalog } from "./catalog.ts";
import { addCheck } from "./check.ts";
import { addDiff } from "./diff.ts";
import { addDeps } from "./deps.ts";
import { EXIT } from "./exit-status.ts";
import { addGenerate } from "./generate.ts";
import { addGenerateWrapper } from "./generate-wrapper.ts";
import { addInit } from "./init.ts";
import { addInspect } from "./inspect.ts";
import { addObserve } from "./observe.ts";
import { reportError } from "./report-error.ts";
import { addUpdate } from "./update.ts";
import { addVerify } from "./verify.ts";
import { plainText } from "../diagnostics/plain-text.ts";

/** In the order of the help. Each loads its operation only when it runs, and sets `process.exitCode` unless done. */
const COMMANDS: readonly ((program: Command) => void)[] = [
  addGenerate,
  addGenerateWrapper,
  addInit,
  addInspect,
  addDeps,
  addCheck,
  addDiff,
  addUpdate,
  addVerify,
  addObserve,
  addCatalog,
  // New commands go above this line.
];

const program = new Command("wrapsmith")
  .description("Writes typed wrappers for third-party custom elements, read from the packages as they are published.")
  .version(OWN_VERSION)
  .addHelpText("after", "\nExit status: 0 done, 1 a check found a difference, 2 bad input or a failure.")
  .showHelpAfterError("  For the commands and their options, add --help.")
  .configureOutput({ outputError: (text, write) => write(text.split("\n").map(plainText).join("\n")) })
  .exitOverride();
for (const add of COMMANDS) add(program);

let wantsJson = false;
program.hook("preAction", (_, command) => {
  wantsJson = command.opts().json === true || command.opts().format === "json";
});

// A reader such as `head` may close the pipe early, which is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exitCode = EXIT.failure;
  });
}

program.parseAsync().catch((error: unknown) => {
  const isUsage = error instanceof CommanderError;
  if (!isUsage) reportError(error, wantsJson);
  process.exitCode = isUsage && error.exitCode === 0 ? EXIT.done : EXIT.failure;
});
