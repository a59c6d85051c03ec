import { afterAll, expect, test } from "@jest/globals";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { findChromium, requireChromium } from "../../src/platform/chromium.ts";
import { openPage, serve, useBrowser, viteBuild } from "../support/browser.ts";

const root = fs.mkdtempSync(path.join(os.tmpdir(), "wrapsmith-chromium-"));
afterAll(() => fs.rmSync(root, { recursive: true }));
const browser = useBrowser();

function write(file: string, content = "", mode = 0o755): string {
  fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
  fs.writeFileSync(path.join(root, file), content, { mode });
  return path.join(root, file);
}

const named = write("opt/my-browser");
const onPath = write("bin/google-chrome");
const downloaded = write("download/chrome");
const PATH = [write("text/chromium", "", 0o644), onPath].map(path.dirname).join(path.delimiter);

test.each([
  ["CHROME_PATH comes first", { CHROME_PATH: named, PATH }, named],
  ["then an executable on PATH", { PATH }, onPath],
])("%s", (_, env, want) => {
  expect(findChromium({ env, downloaded })).toBe(want);
});

test("a wrong CHROME_PATH is an error, not a reason to look further", () => {
  expect(() => requireChromium({ env: { CHROME_PATH: root, PATH } })).toThrow(/CHROME_PATH is .* or unset it/);
});

test("a test page runs a Vite build, reports its errors and reaches no other server", async () => {
  const other = await serve(root);
  write("app/index.html", `<script type="module" src="./main.ts"></script>`);
  write(
    "app/main.ts",
    `fetch("${other.url}").catch(() => (document.body.textContent = "blocked" as string)); throw new Error("boom");`,
  );
  const server = await serve(await viteBuild(path.join(root, "app")));
  try {
    const { page, errors, blocked } = await openPage(browser(), server.url);
    await page.getByText("blocked").waitFor();
    expect({ errors, blocked, reached: other.requests }).toEqual({
      errors: ["boom"],
      blocked: [other.url],
      reached: [],
    });
  } finally {
    await Promise.all([server.close(), other.close()]);
  }
});
