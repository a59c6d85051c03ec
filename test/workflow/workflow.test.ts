import { afterEach, beforeEach, describe, expect, test } from "@jest/globals";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parse } from "yaml";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { githubWorkflow, WORKFLOW_PATH, type WorkflowOptions } from "../../src/workflow/github-workflow.ts";

interface Job {
  permissions: object;
  defaults?: { run: { "working-directory": string } };
  steps: { name?: string; uses?: string; run?: string; with?: object; env?: Record<string, string> }[];
}

const jobsOf = (options: WorkflowOptions): { update: Job; propose: Job } => parse(githubWorkflow(options)).jobs;
const AWKWARD = { directory: "apps/my shop", manifest: "it's: $HOME.yaml", output: "src/gén" };

/** In a process of its own, because Go's WebAssembly glue needs globals that jest's sandbox lacks. */
function actionlint(text: string): string[] {
  const script = `import { createLinter } from "actionlint"; import fs from "node:fs";
    console.log(JSON.stringify((await createLinter())(fs.readFileSync(0, "utf8"), "a.yml").map((each) => each.message)));`;
  const options = { cwd: OWN_ROOT, input: text, encoding: "utf8" } as const;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "--eval", script], options));
}

test.each<WorkflowOptions>([
  { packageManager: "npm" },
  { packageManager: "pnpm", ...AWKWARD },
  { packageManager: "yarn", dependencies: ["esbuild", "playwright-core"] },
  { packageManager: "yarn-berry", build: "yarn build" },
  { packageManager: "bun", directory: "apps/shop", installDirectory: "." },
])("actionlint passes the workflow for $packageManager", (options) => {
  expect(actionlint(githubWorkflow(options))).toEqual([]);
});

test("actionlint does find a fault in it", () => {
  const faulty = githubWorkflow({ packageManager: "npm" }).replace("outputs.proposal", "outputs.other");
  expect(actionlint(faulty)).toEqual([expect.stringContaining('"other" is not defined')]);
});

test("this repository runs the same workflow, after it has built wrapsmith", () => {
  const { devDependencies } = JSON.parse(fs.readFileSync(path.join(OWN_ROOT, "package.json"), "utf8"));
  const text = githubWorkflow({
    packageManager: "npm",
    dependencies: Object.keys(devDependencies),
    build: "npm run build",
  });
  expect(fs.readFileSync(path.join(OWN_ROOT, WORKFLOW_PATH), "utf8")).toBe(text);
});

test("the job that runs third-party code can't write, and the one that can runs none", () => {
  const { update, propose } = jobsOf({ packageManager: "npm" });
  expect(parse(githubWorkflow({ packageManager: "npm" })).permissions).toEqual({});
  expect(update.permissions).toEqual({ contents: "read" });
  expect(update.steps[0]?.with).toEqual({ "persist-credentials": false });
  expect(propose.permissions).toEqual({ contents: "write", "pull-requests": "write" });
  expect(propose.steps.map(({ run }) => run).join()).not.toMatch(/\b(npm|npx|node)\b/);
});

test("the browser and its tools are ready before the update, which observes components", () => {
  const { steps } = jobsOf({ packageManager: "pnpm", dependencies: ["esbuild"] }).update;
  const before = steps[steps.findIndex(({ name }) => name === "Update") - 1];
  expect(before?.run).toMatch(/--ignore-scripts playwright-core\n.*NODE_PATH=.*\n.* install --with-deps chromium\n$/);
});

describe("the workflow's scripts, on real repositories with stand-ins for wrapsmith and gh", () => {
  const { update, propose } = jobsOf({
    packageManager: "npm",
    ...AWKWARD,
    dependencies: ["esbuild", "playwright-core"],
  });
  let root: string;
  const at = (...parts: string[]) => path.join(root, ...parts);
  const git = (folder: string, ...args: string[]) =>
    execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], {
      cwd: at(folder),
      encoding: "utf8",
      stdio: "pipe",
    });

  function write(file: string, text: string) {
    fs.mkdirSync(path.dirname(at(file)), { recursive: true });
    fs.writeFileSync(at(file), text, { mode: 0o755 });
  }

  beforeEach(() => {
    root = fs.mkdtempSync(path.join(os.tmpdir(), "wrapsmith-workflow-"));
    write(`seed/${AWKWARD.directory}/src/gén/gone.ts`, "old");
    write("seed/.gitignore", "node_modules\n");
    git("seed", "init", "--initial-branch=main");
    git("seed", "add", ".");
    git("seed", "commit", "--message=Start");
    git(".", "clone", "--bare", "seed", "origin.git");
    write(
      "bin/npx",
      `#!/bin/sh
      echo "$4 $5 $6"
      if [ "$4" = verify ]; then exit "$VERIFY_STATUS"; fi
      if [ "$4" = check ]; then exit "$CHECK_STATUS"; fi
      mkdir -p node_modules bower_components ../../node_modules && touch node_modules/a bower_components/a ../../node_modules/a
      rm -f bower_components/old.html
      if [ -n "$NEW_TEXT" ]; then rm src/gén/gone.ts; echo "$NEW_TEXT" > src/gén/new.ts; echo 1 > ../../lockfile; fi`,
    );
    write("bin/gh", `#!/bin/sh\nif [ "$2" = list ]; then echo "$OPEN"; else echo "$*" > "$RUNNER_TEMP/gh"; fi`);
  });
  afterEach(() => fs.rmSync(root, { recursive: true }));

  /** Runs each job in a fresh clone, as the runner does, and returns what gh was last asked to do. */
  function runWorkflow(facts: { NEW_TEXT?: string; OPEN?: string; VERIFY_STATUS?: string; CHECK_STATUS?: string }) {
    const temp = fs.mkdtempSync(at("run-"));
    const env = {
      ...process.env,
      PATH: `${at("bin")}:${process.env.PATH}`,
      RUNNER_TEMP: temp,
      GITHUB_REF_NAME: "main",
      VERIFY_STATUS: "0",
      CHECK_STATUS: "0",
      ...facts,
    };
    function runJob(job: Job, name: string, extra = {}) {
      git(".", "clone", "origin.git", path.join(temp, name));
      const cwd = path.join(temp, name, job.defaults?.run["working-directory"] ?? ".");
      const scripts = job.steps.filter((step) => step.run && !step.name?.startsWith("Install"));
      return scripts.map(
        (step) => spawnSync("bash", ["-ec", step.run!], { cwd, env: { ...env, ...step.env, ...extra } }).status,
      );
    }
    const [updated, ...checks] = runJob(update, "update");
    const [VERIFIED, CHECKED] = checks.map((status) => (status === 0 ? "success" : "failure"));
    expect([updated, ...runJob(propose, "propose", { VERIFIED, CHECKED })]).toEqual([0, 0]);
    const read = (file: string) =>
      fs.existsSync(path.join(temp, file)) ? fs.readFileSync(path.join(temp, file), "utf8") : "";
    return { gh: read("gh").trim().replace(temp, "TEMP"), body: read("proposal/report.md") };
  }

  test("the first run opens a pull request, and the next refreshes it", () => {
    const flags = `--manifest=${AWKWARD.manifest} --out=${AWKWARD.output}`;
    expect(runWorkflow({ NEW_TEXT: "one" })).toEqual({
      gh: "pr create --head wrapsmith/update --base main --title Update the wrapped components --body-file TEMP/proposal/report.md",
      body: `update ${flags}\nverify ${flags}\n`,
    });
    expect(runWorkflow({ NEW_TEXT: "two", OPEN: "7", VERIFY_STATUS: "1" }).gh).toBe(
      "pr edit 7 --title Update the wrapped components (verify failed) --body-file TEMP/proposal/report.md",
    );
    const files = git("origin.git", "ls-tree", "-rz", "--name-only", "wrapsmith/update").split("\0");
    expect(files).toEqual([".gitignore", "apps/my shop/src/gén/new.ts", "lockfile", ""]);
    expect(git("origin.git", "show", "wrapsmith/update:apps/my shop/src/gén/new.ts")).toBe("two\n");
    expect(git("origin.git", "rev-list", "--count", "main..wrapsmith/update")).toBe("1\n");
  });

  test("a mistake that check finds shows in the title, and the pull request is still opened", () => {
    expect(runWorkflow({ NEW_TEXT: "one", CHECK_STATUS: "1" }).gh).toMatch(
      /^pr create .* \(check failed\) --body-file/,
    );
    expect(update.steps.find(({ run }) => run?.includes("wrapsmith check"))?.run).toMatch(
      /--manifest=.* --out=.* --format github\n$/,
    );
  });

  test("a committed bower_components is in the pull request, even if .gitignore lists it", () => {
    const components = `${AWKWARD.directory}/bower_components`;
    write(`seed/${components}/old.html`, "old");
    git("seed", "add", ".");
    write("seed/.gitignore", "node_modules\nbower_components\n");
    git("seed", "commit", "--all", "--message=Commit the components");
    git("seed", "push", "../origin.git", "main");
    runWorkflow({ NEW_TEXT: "one" });
    expect(git("origin.git", "ls-tree", "-r", "--name-only", "wrapsmith/update", components)).toBe(`${components}/a\n`);
  });

  test("with nothing to update, it pushes nothing and closes a pull request that is left", () => {
    expect(runWorkflow({}).gh).toBe("");
    expect(runWorkflow({ OPEN: "7" }).gh).toMatch(/^pr close 7 /);
    expect(git("origin.git", "branch", "--format=%(refname:short)")).toBe("main\n");
  });
});
