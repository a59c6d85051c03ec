// Makes sure that the browser tests have a Chromium, and fails if it can't.
import { buildSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";

const PACKAGE_MANAGERS = [
  { command: "apt-get", steps: ["update", "install -y --no-install-recommends chromium"] },
  { command: "dnf", steps: ["install -y chromium"] },
  { command: "apk", steps: ["add chromium"] },
  { command: "pacman", steps: ["-S --noconfirm chromium"] },
  { command: "zypper", steps: ["--non-interactive install chromium"] },
  { command: "brew", steps: ["install --cask google-chrome"], asUser: true },
];

// Node 20 can't import TypeScript, and the search must be the one that the tests and `verify` use.
const { outputFiles } = buildSync({
  entryPoints: [path.join(import.meta.dirname, "../src/platform/chromium.ts")],
  bundle: true,
  format: "esm",
  platform: "node",
  write: false,
});
const { findChromium, requireChromium } = await import(
  `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
);

function run([command, ...args], timeout) {
  console.log(`> ${command} ${args.join(" ")}`);
  return spawnSync(command, args, { stdio: "inherit", timeout }).status === 0;
}

/** A download lacks the system's libraries on a bare machine, so being there is not enough. */
function starts(executable) {
  return executable && (process.platform === "win32" || spawnSync(executable, ["--version"]).status === 0);
}

function installWithPlaywright() {
  const folder = path.dirname(createRequire(import.meta.url).resolve("playwright-core/package.json"));
  run([process.execPath, path.join(folder, "cli.js"), "install", "--no-shell", "chromium"], 90_000);
}

function installWithSystem() {
  const manager = PACKAGE_MANAGERS.find(({ command }) => !spawnSync(command, ["--version"]).error);
  if (!manager) return;
  const sudo = manager.asUser || process.getuid?.() === 0 ? [] : process.stdin.isTTY ? ["sudo"] : ["sudo", "-n"];
  for (const step of manager.steps) run([...sudo, manager.command, ...step.split(" ")], 300_000);
}

try {
  if (!findChromium()) {
    const search = { downloaded: (await import("playwright-core")).chromium.executablePath() };
    if (!findChromium(search)) installWithPlaywright();
    if (!starts(findChromium(search))) installWithSystem();
    const found = requireChromium(search);
    if (!starts(found)) throw new Error(`${found} does not start. Run: npx playwright-core install-deps chromium`);
  }
} catch (error) {
  console.error(`The browser tests can't run. ${error.message}`);
  process.exit(1);
}
