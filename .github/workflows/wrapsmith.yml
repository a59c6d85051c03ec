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
  # `verify` runs third-party code, so this job can only read, and keeps no credentials.
  update:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
    outputs:
      proposal: ${{ steps.upload.outcome }}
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
      - name: Update
        id: update
        run: |
          mkdir "$RUNNER_TEMP/proposal"
          npx --no -- wrapsmith update --format markdown > "$RUNNER_TEMP/proposal/report.md"
          git add --all -- :/ ':(top,glob,exclude)**/node_modules/**' ':(top,glob,exclude)**/bower_components/**'
          git diff --cached --binary > "$RUNNER_TEMP/proposal/update.patch"
      - name: Verify
        run: |
          npx --no -- wrapsmith verify --format markdown >> "$RUNNER_TEMP/proposal/report.md"
      # A mismatch fails the run, and the pull request is still opened to show it.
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
          VERIFIED: ${{ needs.update.result }}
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
