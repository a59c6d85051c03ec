import spawn from "cross-spawn";

export interface ProgramResult {
  /** "missing" if there is no such program. */
  readonly outcome: "done" | "failed" | "missing";
  readonly stdout: string;
  readonly stderr: string;
}

/** Closing stdin is not enough, as git and ssh open the terminal themselves. */
const NEVER_PROMPT = {
  GIT_TERMINAL_PROMPT: "0",
  GCM_INTERACTIVE: "never",
  SSH_ASKPASS: "false",
  SSH_ASKPASS_REQUIRE: "force",
  COREPACK_ENABLE_DOWNLOAD_PROMPT: "0",
  NO_COLOR: "1",
  FORCE_COLOR: "0",
};

/** Runs with no way to ask a question. Only a .cmd file on Windows gets a shell, and its arguments are escaped. */
export function runProgram(
  program: string,
  args: readonly string[],
  cwd: string,
  env: Readonly<Record<string, string>> = {},
): Promise<ProgramResult> {
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, ...NEVER_PROMPT, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = { stdout: "", stderr: "" };
  child.stdout?.setEncoding("utf8").on("data", (text: string) => (output.stdout += text));
  child.stderr?.setEncoding("utf8").on("data", (text: string) => (output.stderr += text));
  return new Promise((resolve) => {
    child.on("error", ({ code, message }: NodeJS.ErrnoException) => {
      resolve({ outcome: code === "ENOENT" ? "missing" : "failed", stdout: "", stderr: message });
    });
    child.on("close", (status) => resolve({ outcome: status === 0 ? "done" : "failed", ...output }));
  });
}

const MAX_CAUSE_LINES = 20;

/** The telling part of a failed program's output. It may be shown in a public log, so URLs lose their passwords. */
export function causeIn(output: string): string {
  const lines = output
    .replace(/(:\/\/)[^/\s@]+@/g, "$1***@")
    .split(/\r?\n/)
    .map((line) => line.replace(/^npm (error|ERR!) ?/, "").trimEnd())
    .filter((line) => line && !/^(npm (warn|notice)|warning |info |Progress:)|complete log of this run/i.test(line));
  return [...new Set(lines)].slice(0, MAX_CAUSE_LINES).join("\n") || "It gave no reason.";
}
