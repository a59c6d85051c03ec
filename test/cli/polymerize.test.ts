import { expect, test } from "@jest/globals";
import { createProject } from "../support/project.ts";

/** Has each trait of the manifests that polymerize's users wrote, their spacing included. */
const MANIFEST = `namespace: Harbor
package-name:  harbor_elements 
externals:
 "Harbor.Floats": "package:harbor_elements/floats.dart"
components:
 - name : 'dock-gate'
   ref: 'harbor/dock-gate#v2.0.0'
   overrides:
    DockGate:
     '$name': 'DockGateElement'
     level:
      - "  external get JS$level;"
      - "  external set JS$level(v);"
 - name : 'dock-gate'
   ref: 'harbor/dock-gate#v2.0.0'
 - name :    "dock-styles"
   ref : "harbor/dock-styles#2.0-preview"
   includes:
    - "*.html"
    - fonts.htm
   excludes:
    - index.html
 - name: dock-behaviors
   ref: "harbor/dock-behaviors#v2.0.0"
   paths:
    - dock-behaviors/floats.html
    - dock-behaviors/moors.html
resolutions:
  "polymer": "v2.0.0"
`;

const behaviorFile = (name: string, property: string): string => `<script>
  window.Harbor = window.Harbor || {};
  /** @polymerBehavior */
  Harbor.${name} = { properties: { ${property}: { type: Number, value: 0 } } };
</script>`;

const COMPONENTS = {
  "bower_components/dock-gate/dock-gate.html": `
    <link rel="import" href="../dock-behaviors/floats.html"><link rel="import" href="../dock-behaviors/moors.html">
    <script>Polymer({ is: "dock-gate", behaviors: [Harbor.Floats, Harbor.Moors], properties: { level: Number } });</script>`,
  "bower_components/dock-gate/dock-gate-lite.html": '<script>Polymer({ is: "dock-gate-lite" });</script>',
  "bower_components/dock-styles/colors.html": "<style>html { --sea: blue; }</style>",
  "bower_components/dock-styles/index.html": "<h1>Demo</h1>",
  "bower_components/dock-behaviors/floats.html": behaviorFile("Floats", "draft"),
  "bower_components/dock-behaviors/moors.html": behaviorFile("Moors", "ropes"),
};

const headlines = (stderr: string): string[] => stderr.match(/^\S.*/gm) ?? [];
const MANIFEST_WARNINGS = [
  'comps.yaml:4:2  warning  The external "Harbor.Floats" names a Dart library, and is ignored.',
  "comps.yaml:11:6  warning  The override of DockGate.level is made of Dart lines, and is ignored.",
  'comps.yaml:14:4  warning  "dock-gate" is already listed on line 6, so this entry is ignored.',
];

test("with --no-install its missing components are one message", async () => {
  const { status, stderr } = await createProject({ "comps.yaml": MANIFEST }).run(["generate-wrapper", "--no-install"]);
  expect([status, headlines(stderr)]).toEqual([
    2,
    [...MANIFEST_WARNINGS, "comps.yaml:6:4  error  3 components are not installed:"],
  ]);
  expect(stderr).toContain('"dock-styles" (harbor/dock-styles#2.0-preview)');
});

test("polymerize's command line and manifest give wrappers, with one warning for each thing that is Dart's or idle", async () => {
  const project = createProject({
    "comps.yaml": MANIFEST,
    ...COMPONENTS,
    "types/moors.ts": "export interface Moors { ropes: number }",
  });
  const args =
    "--component-refs comps.yaml --dest-path lib -p dock_elements --bower-needs-map Moors=./types/moors.js --no-install";
  const { status, stderr } = await project.run(["generate-wrapper", ...args.split(" ")]);
  expect([status, headlines(stderr)]).toEqual([
    0,
    [
      ...MANIFEST_WARNINGS,
      expect.stringMatching(/^comps.yaml:20:7 {2}warning .*fonts\.htm/),
      expect.stringContaining("`npm pack` leaves out"),
    ],
  ]);
  const output = project.snapshot("lib");
  expect(Object.keys(output).filter((file) => file.endsWith(".ts"))).toEqual([
    "behaviors/floats.ts",
    "colors.ts",
    "dock-gate.ts",
    "index.ts",
  ]);
  expect(output["dock-gate.ts"]).toContain("class DockGateElement");
  expect(output["dock-gate.ts"]).toContain('{ Moors } from "../types/moors.js"');
  expect(output["colors.ts"]).toMatch(/@BowerImport\([^]*"dock-styles\/colors.html"/);
  expect(project.json("lib/package.json").name).toBe("dock_elements");
});
