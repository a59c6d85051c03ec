# Updates the wrapped components every week, and opens or refreshes one pull request that says what changed.
# It needs "Allow GitHub Actions to create and approve pull requests", under Settings > Actions > General.
name: wrapsmith

on:
  schedule:
    - cron: "23 5 * * 1"
  workflow_dispatch:

permissions: {}

concurrency: wrapsmith

jobs:
  # `verify` and `observe` run third-party code, so this job can only read, and keeps no credentials.
  update:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
    outputs:
      proposal: ${{ steps.upload.outcome }}
      verify: ${{ steps.verify.outcome }}
      check: ${{ steps.check.outcome }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          package-manager-cache: false
      - name: Install
        run: |
          npm ci --ignore-scripts
          npm run build
      # For `verify`, and for `update` to observe the components in comps.observed.json again.
      - name: Install the browser and its tools
        run: |
          command -v google-chrome || command -v chromium || npx --no -- playwright-core install --with-deps chromium
      - name: Update
        id: update
        run: |
          mkdir "$RUNNER_TEMP/proposal"
          npx --no -- wrapsmith update --format markdown > "$RUNNER_TEMP/proposal/report.md"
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
          npx --no -- wrapsmith verify --format markdown >> "$RUNNER_TEMP/proposal/report.md"
      - name: Check the app's templates
        id: check
        if: ${{ !cancelled() && steps.update.outcome == 'success' }}
        run: |
          npx --no -- wrapsmith check --format github
      - uses: actions/upload-artifact@v6
        id: upload
        if: ${{ !cancelled() && steps.update.outcome == 'success' }}
        with:
          name: proposal
          path: ${{ runner.temp }}/proposal
          retention-days: 1

  # This job can write, so it runs nothing but git and gh.
  propose:
    needs: update
    if: ${{ !cancelled() && needs.update.outputs.proposal == 'success' }}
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
          path: ${{ runner.temp }}/proposal
      - name: Open or refresh the pull request
        env:
          GH_TOKEN: ${{ github.token }}
          BRANCH: wrapsmith/update
          TITLE: Update the wrapped components
          VERIFIED: ${{ needs.update.outputs.verify }}
          CHECKED: ${{ needs.update.outputs.check }}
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
