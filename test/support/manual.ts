import fs from "node:fs";
import path from "node:path";
import { OWN_ROOT } from "../../src/files/own-package.ts";

export function manualPage(name: string): string {
  return fs.readFileSync(path.join(OWN_ROOT, "docs", `${name}.md`), "utf8");
}

/** The text below a second-level heading. */
export function sectionOf(page: string, heading: string): string {
  const section = page.split(/^## /m).find((each) => each.startsWith(`${heading}\n`));
  if (!section) throw new Error(`The page has no section "${heading}".`);
  return section;
}

/** The lines of the shell blocks, without their comments. */
export function commandsIn(text: string): string[] {
  const blocks = text.match(/(?<=```sh\n)[^]*?(?=```)/g) ?? [];
  return blocks.flatMap((block) => block.trim().split("\n")).map((line) => line.replace(/ +# .*/, ""));
}

/** The code blocks that follow a file's name and a colon. */
export function filesIn(text: string): Record<string, string> {
  const blocks = [...text.matchAll(/`([^`\s]+)`:\n\n```\w+\n([^]*?)```/g)];
  return Object.fromEntries(blocks.map(([, name, content]) => [name, content]));
}
