import type { PackageManager } from "../sources/npm-project.ts";
import { VERIFY_TOOLS } from "../browser/tools.ts";

/** Below the repository's root. */
export const WORKFLOW_PATH = ".github/workflows/wrapsmith.yml";

/** For each package manager: an install that follows the lockfile, a way to add a tool, and a way to run one. */
const COMMANDS = {
  npm: { install: "npm ci --ignore-scripts", add: "npm install --no-save --ignore-scripts", run: "npx --no --" },
  pnpm: {
    install: "pnpm install --frozen-lockfile --ignore-scripts",
    add: "pnpm add --save-dev --ignore-scripts --ignore-workspace-root-check",
    run: "pnpm exec",
  },
  yarn: {
    install: "yarn install --frozen-lockfile --ignore-scripts",
    add: "yarn add --dev --ignore-scripts --ignore-workspace-root-check",
    run: "yarn --silent",
  },
  "yarn-berry": {
    install: "yarn install --immutable --mode=skip-build",
    add: "yarn add --dev --mode=skip-build",
    run: "yarn",
  },
};

export interface WorkflowOptions {
  readonly packageManager: PackageManager;
  /** The project's folder below the repository's root, with forward slashes. */
  readonly directory?: string;
  /** Relative to the project's folder, like `output`. */
  readonly manifest?: string;
  readonly output?: string;
  /** The names in the project's `package.json`. The workflow installs those of `verify`'s tools that it lacks. */
  readonly dependencies?: readonly string[];
  /** A command to run after the install. */
  readonly build?: string;
}

/**
 * Two jobs, because `verify` runs third-party code: the job that runs it can only read, and the job that can write
 * runs nothing but git and gh.
 */
export function githubWorkflow(options: WorkflowOptions): string {
  const { packageManager, directory = ".", manifest = "comps.yaml", output = "out", dependencies = [] } = options;
  const { install, add, run } = COMMANDS[packageManager];
  const flags = [
    ...(manifest === "comps.yaml" ? [] : [`--manifest=${shellWord(manifest)}`]),
    ...(output === "out" ? [] : [`--out=${shellWord(output)}`]),
    "--format markdown",
  ].join(" ");
  const setUp = [packageManager !== "npm" && "corepack enable", install, options.build];
  const missingTools = VERIFY_TOOLS.filter((tool) => !dependencies.includes(tool));
  const verify = [
    missingTools.length > 0 && `${add} ${missingTools.join(" ")}`,
    `${run} wrapsmith verify ${flags} >> "$RUNNER_TEMP/proposal/report.md"`,
  ];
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
  # \`verify\` runs third-party code, so this job can only read, and keeps no credentials.
  update:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
    outputs:
      proposal: \${{ steps.upload.outcome }}
${directory === "." ? "" : defaults}    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          package-manager-cache: false
      - name: Install
        run: |
${script(setUp)}
      - name: Update
        id: update
        run: |
          mkdir "$RUNNER_TEMP/proposal"
          ${run} wrapsmith update ${flags} > "$RUNNER_TEMP/proposal/report.md"
          git add --all -- :/ ':(top,glob,exclude)**/node_modules/**' ':(top,glob,exclude)**/bower_components/**'
          git diff --cached --binary > "$RUNNER_TEMP/proposal/update.patch"
      - name: Verify
        run: |
${script(verify)}
      # A mismatch fails the run, and the pull request is still opened to show it.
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
          VERIFIED: \${{ needs.update.result }}
        run: |
          proposal="$RUNNER_TEMP/proposal"
          open=$(gh pr list --head "$BRANCH" --json number,isCrossRepository --jq 'map(select(.isCrossRepository | not))[0].number // empty')
          if [ ! -s "$proposal/update.patch" ]; then
            if [ -n "$open" ]; then gh pr close "$open" --delete-branch --comment "Nothing is left to update."; fi
            exit 0
          fi
          if [ "$VERIFIED" != success ]; then TITLE="$TITLE (verify failed)"; fi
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

function script(lines: readonly (string | false | undefined)[]): string {
  return lines.flatMap((line) => (line ? [`          ${line}`] : [])).join("\n");
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
