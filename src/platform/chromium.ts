import fs from "node:fs";
import path from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";

/** They keep Chromium from calling home. Playwright adds `--headless`, `--no-sandbox` and a fresh profile. */
export const CHROMIUM_FLAGS: readonly string[] = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Request interception doesn't see preconnects and DNS prefetches.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];

export interface ChromiumSearch {
  readonly env?: NodeJS.ProcessEnv;
  /** Where Playwright keeps its own download: `chromium.executablePath()`. Tried last. */
  readonly downloaded?: string;
}

/** The browser that `CHROME_PATH` names, else one on `PATH`, else one in a usual place. Throws if `CHROME_PATH` is wrong. */
export function findChromium({ env = process.env, downloaded }: ChromiumSearch = {}): string | undefined {
  if (env.CHROME_PATH) {
    if (isExecutable(env.CHROME_PATH)) return path.resolve(env.CHROME_PATH);
    throw failure(
      undefined,
      `CHROME_PATH is "${env.CHROME_PATH}", which is not an executable file.`,
      "Set it to Chromium's or Chrome's executable, or unset it.",
    );
  }
  const folders = (env.PATH ?? "").split(path.delimiter).filter(Boolean);
  const suffix = process.platform === "win32" ? ".exe" : "";
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => path.resolve(folder, command + suffix)));
  return [...onPath, ...usualPlaces(env), ...(downloaded ? [downloaded] : [])].find(isExecutable);
}

/** As `findChromium`, but finding none is an error. */
export function requireChromium(search?: ChromiumSearch): string {
  const found = findChromium(search);
  if (found) return found;
  throw failure(
    undefined,
    "Found no Chromium or Chrome.",
    "Install one, or set CHROME_PATH to its executable, or run: npx playwright-core install chromium",
  );
}

/** Installers on macOS and Windows leave `PATH` alone. */
function usualPlaces(env: NodeJS.ProcessEnv): string[] {
  if (process.platform === "darwin") {
    return ["Chromium", "Google Chrome"].map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`);
  }
  return [env.LOCALAPPDATA, env.PROGRAMFILES, env["PROGRAMFILES(X86)"]].flatMap((root) =>
    root ? [path.join(root, "Google", "Chrome", "Application", "chrome.exe")] : [],
  );
}

function isExecutable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
