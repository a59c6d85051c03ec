// Lets `npm start` work in a fresh clone. An app that gets wrapsmith from npm needs none of this.
import { execSync } from "node:child_process";
import fs from "node:fs";

function runUnless(file, command, cwd) {
  if (!fs.existsSync(file)) execSync(command, { cwd, stdio: "inherit" });
}

runUnless("../../node_modules", "npm ci", "../..");
runUnless("../../dist/cli.js", "npm run build", "../..");
runUnless(
  "node_modules/.bin/wrapsmith",
  "npm install --include=dev --no-save --ignore-scripts --no-audit --no-fund",
  ".",
);
