import type { PackageManager } from "../sources/package-manager.ts";
import { VERIFY_TOOLS } from "../browser/tools.ts";

/** Below the repository's root. */
export const WORKFLOW_PATH = ".github/workflows/wrapsmith.yml";

/** For each package manager: an install that follows the lockfile, and a way to run an installed tool. */
const COMMANDS: Readonly<Record<PackageManager, { readonly install: string; readonly run: string }>> = {
  npm: { install: "npm ci --ignore-scripts", run: "npx --no --" },
  pnpm: { install: "pnpm install --frozen-lockfile --ignore-scripts", run: "pnpm exec" },
  // Yarn's flags don't reach the install that it starts inside a git dependency, and the variables do.
  yarn: { install: "YARN_IGNORE_SCRIPTS=true yarn install --frozen-lockfile --ignore-scripts", run: "yarn --silent" },
  "yarn-berry": {
    install: "YARN_ENABLE_SCRIPTS=false npm_config_ignore_scripts=true yarn install --immutable --mode=skip-build",
    run: "yarn",
  },
  bun: { install: "bun install --frozen-lockfile --ignore-scripts", run: "bun x --no-install" },
};

export interface WorkflowOptions {
  readonly packageManager: PackageManager;
  /** The project's folder below the repository's root, with forward slashes. */
  readonly directory?: string;
  /** The same for the root of its workspace, where the install runs. `directory`, unless given. */
  readonly installDirectory?: string;
  /** Relative to the project's folder, like `output`. */
  readonly manifest?: string;
  readonly output?: string;
  /** The names in the project's `package.json`. The workflow installs the browser tools that it lacks. */
  readonly dependencies?: readonly string[];
  /** A command to run after the install. */
  readonly build?: string;
}

/**
 * Two jobs, because `verify` and `observe` run third-party code: the job that runs it can only read, and the job that can write
 * runs nothing but git and gh.
 */
export function githubWorkflow(options: WorkflowOptions): string {
  const { packageManager, directory = ".", manifest = "comps.yaml", output = "out", dependencies = [] } = options;
  const { install, run } = COMMANDS[packageManager];
  const { installDirectory = directory } = options;
  const wrapsmith = (command: string, format: string): string =>
    [
      `${run} wrapsmith ${command}`,
      ...(manifest === "comps.yaml" ? [] : [`--manifest=${shellWord(manifest)}`]),
      ...(output === "out" ? [] : [`--out=${shellWord(output)}`]),
      `--format ${format}`,
    ].join(" ");
  const setUp = [!["npm", "bun"].includes(packageManager) && "corepack enable", install, options.build];
  const setUpBun = packageManager === "bun" ? "      - uses: oven-sh/setup-bun@v2\n" : "";
  const installIn =
    installDirectory === directory ? "" : `        working-directory: ${JSON.stringify(installDirectory)}\n`;
  const defaults = `    defaults:\n      run:\n        working-directory: ${JSON.stringify(directory)}\n`;

  return `# Updates the wrapped components every week, and opens or refreshes one pull request that says what changed.
# It needs "Allow GitHub Actions to create and approve pull requests", under Settings > Actions > General.
name: wrapsmith

on:
  schedule:
    - cron: "23 5 * * 1"
  workflow_dispatch:

permissions: {}

concurrency: wrapsmith

jobs:
  # \`verify\` and \`observe\` run third-party code, so this job can only read, and keeps no credentials.
  update:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
    outputs:
      proposal: \${{ steps.upload.outcome }}
      verify: \${{ steps.verify.outcome }}
      check: \${{ steps.check.outcome }}
${directory === "." ? "" : defaults}    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          package-manager-cache: false
${setUpBun}      - name: Install
${installIn}        run: |
${script(setUp)}
      # For \`verify\`, and for \`update\` to observe the components in comps.observed.json again.
      - name: Install the browser and its tools
        run: |
${script(browserSetUp(dependencies, run))}
      - name: Update
        id: update
        run: |
          mkdir "$RUNNER_TEMP/proposal"
          ${wrapsmith("update", "markdown")} > "$RUNNER_TEMP/proposal/report.md"
          cd "$(git rev-parse --show-toplevel)"
          git add --all -- . ':(glob,exclude)**/node_modules/**' ':(glob,exclude)**/bower_components/**'
          # A bower_components folder belongs in the pull request only if it is committed.
          git ls-files -z -- ':(glob)**/bower_components/**' | sed -z 's|bower_components/.*|bower_components|' | sort -zu |
            xargs -0 --no-run-if-empty git --literal-pathspecs add --all --force --
          git diff --cached --binary > "$RUNNER_TEMP/proposal/update.patch"
      # If one of the next two steps fails, so does the run, and the pull request is still opened to show it.
      - name: Verify
        id: verify
        run: |
          ${wrapsmith("verify", "markdown")} >> "$RUNNER_TEMP/proposal/report.md"
      - name: Check the app's templates
        id: check
        if: \${{ !cancelled() && steps.update.outcome == 'success' }}
        run: |
          ${wrapsmith("check", "github")}
      - uses: actions/upload-artifact@v6
        id: upload
        if: \${{ !cancelled() && steps.update.outcome == 'success' }}
        with:
          name: proposal
          path: \${{ runner.temp }}/proposal
          retention-days: 1

  # This job can write, so it runs nothing but git and gh.
  propose:
    needs: update
    if: \${{ !cancelled() && needs.update.outputs.proposal == 'success' }}
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
      pull-requests: write
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v7
        with:
          name: proposal
          path: \${{ runner.temp }}/proposal
      - name: Open or refresh the pull request
        env:
          GH_TOKEN: \${{ github.token }}
          BRANCH: wrapsmith/update
          TITLE: Update the wrapped components
          VERIFIED: \${{ needs.update.outputs.verify }}
          CHECKED: \${{ needs.update.outputs.check }}
        run: |
          proposal="$RUNNER_TEMP/proposal"
          open=$(gh pr list --head "$BRANCH" --json number,isCrossRepository --jq 'map(select(.isCrossRepository | not))[0].number // empty')
          if [ ! -s "$proposal/update.patch" ]; then
            if [ -n "$open" ]; then gh pr close "$open" --delete-branch --comment "Nothing is left to update."; fi
            exit 0
          fi
          if [ "$VERIFIED" != success ]; then TITLE="$TITLE (verify failed)"; fi
          if [ "$CHECKED" != success ]; then TITLE="$TITLE (check failed)"; fi
          git switch --create "$BRANCH"
          git apply --index "$proposal/update.patch"
          git -c user.name='github-actions[bot]' -c user.email='41898282+github-actions[bot]@users.noreply.github.com' commit --message "$TITLE"
          git push --force origin "$BRANCH"
          if [ -n "$open" ]; then
            gh pr edit "$open" --title "$TITLE" --body-file "$proposal/report.md"
          else
            gh pr create --head "$BRANCH" --base "$GITHUB_REF_NAME" --title "$TITLE" --body-file "$proposal/report.md"
          fi
`;
}

/** Missing tools go outside the project, where the update neither removes them nor proposes them. */
function browserSetUp(dependencies: readonly string[], run: string): string[] {
  const missing = VERIFY_TOOLS.filter((tool) => !dependencies.includes(tool));
  const tools = "$RUNNER_TEMP/tools";
  const playwright = missing.includes("playwright-core")
    ? `"${tools}/node_modules/.bin/playwright-core"`
    : `${run} playwright-core`;
  const addMissing = [
    `npm install --prefix "${tools}" --ignore-scripts ${missing.join(" ")}`,
    `echo "NODE_PATH=${tools}/node_modules" >> "$GITHUB_ENV"`,
  ];
  return [
    ...(missing.length > 0 ? addMissing : []),
    `command -v google-chrome || command -v chromium || ${playwright} install --with-deps chromium`,
  ];
}

function script(lines: readonly (string | false | undefined)[]): string {
  return lines.flatMap((line) => (line ? [`          ${line}`] : [])).join("\n");
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
