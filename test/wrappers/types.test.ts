import { beforeAll, describe, expect, test } from "@jest/globals";
import fs from "node:fs";
import { compilerErrors, scratchApp, writeWrappers } from "../support/output.ts";
import { hardLibrary, VENDOR_FILES } from "./hard-library.ts";

// Each wrong use in it is marked with `@ts-expect-error`, so the compiler fails if one is let through.
const usage = fs.readFileSync(new URL("usage.ts.txt", import.meta.url), "utf8");

async function appWith(emit: "ts" | "js"): Promise<string> {
  const app = scratchApp({ ...VENDOR_FILES, "usage.ts": usage });
  await writeWrappers(app, hardLibrary(app), { emit });
  return app;
}

describe("TypeScript output takes right uses and rejects wrong ones", () => {
  let app: string;
  beforeAll(async () => void (app = await appWith("ts")));

  test.each([
    [5, false],
    [5, true],
    [6, false],
    [6, true],
    [7, false],
    [7, true],
  ] as const)("under TypeScript %i, with experimentalDecorators %s", (version, experimentalDecorators) => {
    expect(compilerErrors(app, version, { experimentalDecorators })).toBe("");
  });

  test("under the strictest options, with the platform's own declarations checked too", () => {
    const options = {
      skipLibCheck: false,
      module: "nodenext",
      moduleResolution: "nodenext",
      exactOptionalPropertyTypes: true,
      noUncheckedIndexedAccess: true,
      noPropertyAccessFromIndexSignature: true,
      noUnusedParameters: true,
      erasableSyntaxOnly: true,
      declaration: true,
    };
    expect(compilerErrors(app, 7, options)).toBe("");
  });
});

test("the declarations of JavaScript output do the same", async () => {
  expect(compilerErrors(await appWith("js"), 7, { skipLibCheck: false })).toBe("");
});
