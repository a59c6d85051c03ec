import type { Progress } from "../pipeline/run-options.ts";
import { plainText } from "../diagnostics/plain-text.ts";

const CLEAR_LINE = "\r\x1b[2K";

/** Shows each step on one line of a terminal, and clears it when the work ends. A pipe gets nothing. */
export async function withProgress<Result>(
  work: (onProgress: (progress: Pick<Progress, "text">) => void) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  let isShown = false;
  try {
    return await work(({ text }) => {
      if (!stderr.isTTY || process.env.TERM === "dumb") return;
      // A line that wraps can't be cleared.
      stderr.write(CLEAR_LINE + `${plainText(text)}…`.slice(0, (stderr.columns || 80) - 1));
      isShown = true;
    });
  } finally {
    if (isShown) stderr.write(CLEAR_LINE);
  }
}
