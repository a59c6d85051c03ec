import { beforeAll, expect, test } from "@jest/globals";
import { appWithWidgets } from "./widgets.ts";

const WRONG = `<wx-card haeding="A"></wx-card>`;

let project;
beforeAll(async () => {
  project = (await appWithWidgets()).write({
    "src/wrong.html": `\ufeff<p>\r\n${WRONG}`,
    "src/old.html": `<wx-card tone="dark"></wx-card>`,
    "src/broken.js": "html`<wx-card haeding>`;\nconst = 1;",
    "src/deep.html": "<div>".repeat(2000),
    ".gitignore": "build/",
    "build/page.html": WRONG,
    "out/page.html": WRONG,
    "src/bundle.min.js": `html\`${WRONG}\``,
  });
});

test("with no path it checks the project, and goes on after a file that it can't parse", async () => {
  const { status, stdout } = await project.run(["check"]);
  expect(status).toBe(1);
  expect(stdout.split("\n")).toEqual([
    expect.stringMatching(/^src\/broken.js:2:7 {2}warning {2}The script can't be parsed/),
    expect.stringMatching(/^src\/deep.html:1:1 {2}warning {2}The file is nested too deeply/),
    'src/old.html:1:10  warning  The attribute "tone" of <wx-card> is deprecated. Use size.',
    'src/wrong.html:2:10  error  <wx-card> has no attribute "haeding". Did you mean "heading"?',
    "Checked 2 elements in 2 files: 1 error, 3 warnings.",
    "",
  ]);
});

test.each([
  [["src/old.html"], 0],
  [["src/old.html", "--strict"], 1],
  [["build/page.html"], 1],
  [["build"], 1],
  [["scr"], 2],
  [["--out", "src"], 2],
])("check %j exits %i", async (args, status) => {
  expect((await project.run(["check", ...args])).status).toBe(status);
});

test("as JSON", async () => {
  const { findings } = JSON.parse((await project.run(["check", "src/wrong.html", "--format", "json"])).stdout);
  expect(findings).toMatchObject([
    { severity: "error", rule: "unknown-attribute", place: { file: "src/wrong.html", line: 2, column: 10 } },
  ]);
});

test("as GitHub's annotations, whose paths start at the repository", async () => {
  const options = { cwd: "src", env: { GITHUB_WORKSPACE: project.folder } };
  const { stdout } = await project.run(["check", "wrong.html", "-o", "../out", "--format", "github"], options);
  expect(stdout).toMatch(/^::error file=src\/wrong.html,line=2,col=10.*::.*<wx-card> has no attribute "haeding"/);
});
