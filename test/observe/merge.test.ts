import { expect, test } from "@jest/globals";
import { parseObservations } from "../../src/model/observed/parse.ts";
import { mergeShapes, typeOfShape } from "../../src/model/observed/shape.ts";
import { printType } from "../../src/model/type-ref.ts";
import { appWith, installed, plain } from "./packages.ts";

const FILE = "comps.observed.json";
const fileWith = (element: object) => ({
  formatVersion: 1,
  components: { box: { version: "1.0.0", elements: { "x-box": element } } },
});

test("observation decides what exists and fires, declared types beat it, and overrides beat all", async () => {
  const code = `/** @type {"s" | "l"} */ size = "s"; data; gone = 1; step = 1;`;
  const project = appWith(
    [{ name: "box", overrides: { "x-box": { extra: { type: "1 | 2" }, step: { event: "mine" } } } }],
    {
      // Were generate to run the package, it would end here.
      ...installed("box", `${plain("x-box", code)} globalThis.process?.exit(9);`),
      [FILE]: fileWith({
        properties: {
          size: { type: "number", changeEvents: ["resized"] },
          data: { type: { array: "string" } },
          extra: { type: "number" },
          step: { changeEvents: ["stepped"] },
        },
        absent: ["gone"],
      }),
    },
  );
  const { stdout } = await project.run(["inspect", "--strict"]);
  expect(stdout.match(/^ {4}\w+:.*/gm)).toEqual([
    "    data: string[]",
    "    extra: 1 | 2",
    '    size: "s" | "l" = "s"  changes on resized',
    "    step: number = 1  changes on mine",
  ]);
});

test("generate follows the file past its cache, and warns when the package has moved on", async () => {
  const project = appWith(["box"], installed("box", plain("x-box")));
  expect(await project.run(["generate", "--strict"])).toMatchObject({ status: 0 });
  project.write({ [FILE]: fileWith({ methods: { open: { parameters: [] } } }) });
  expect(await project.run(["generate", "--strict"])).toMatchObject({ status: 0 });
  expect(project.read("out/x-box.ts")).toContain("open(): unknown");

  project.write(installed("box", plain("x-box"), "1.1.0"));
  expect((await project.run(["generate"])).stderr).toBe(
    `${FILE}:5  warning  "box" was observed in version 1.0.0, but version 1.1.0 is installed.\n  Run: wrapsmith observe box\n`,
  );

  const output = project.snapshot("out");
  project.write({ [FILE]: '{\n"formatVersion": 1,\n<<<<<<< ours' });
  expect(await project.run(["generate"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^comps.observed.json:3 {2}error .* merge conflict.\n {2}Restore it/),
  });
  expect(project.snapshot("out")).toEqual(output);
});

test.each<[string, string | object, RegExp]>([
  ["an empty file", "", /not valid JSON/],
  ["a list", [], /at the top, there should be an object/],
  ["a newer format", { formatVersion: 2 }, /has format 2.*Update wrapsmith/],
  ["a misspelt key", fileWith({ propertys: {} }), /x-box > propertys, there should be one of the keys/],
  ["code for a type", fileWith({ properties: { a: { type: "1; alert()" } } }), /the name of a type/],
  ["code for a parameter", fileWith({ methods: { a: { parameters: ["a) {}"] } } }), /identifiers/],
  ["code for a base class", fileWith({ domType: "alert()" }), /a platform interface/],
  ["a constructor", fileWith({ methods: { constructor: { parameters: [] } } }), /a public member's name/],
  ["an import from elsewhere", fileWith({ import: { format: "module", path: "../x.js" } }), /inside the package/],
])("%s is refused", (_, content, want) => {
  const text = typeof content === "string" ? content : JSON.stringify(content);
  expect(() => parseObservations(text, FILE)).toThrow(want);
});

test.each([
  [["null", "undefined"], "unknown"],
  [["null", "string"], "string | null"],
  [[{ array: [] }, { array: ["number", "string"] }], "(number | string)[]"],
  [[{ fields: { a: "number" } }, { fields: { a: "number", "b-c": "Date" } }], '{ a: number; "b-c": Date | undefined }'],
  [["Map"], "Map<unknown, unknown>"],
  [["VendorsOwnClass"], "object"],
])("values of the shapes %j have the type %s", (shapes, want) => {
  expect(printType(typeOfShape(mergeShapes(shapes)))).toBe(want);
});
