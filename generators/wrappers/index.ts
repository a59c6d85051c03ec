import { toCustomElementsManifest } from "../../src/model/cem/write.ts";
import { NOTICE } from "../shared/header.ts";
import { withExtension } from "../shared/module-scope.ts";
import { stringLiteral } from "../shared/text.ts";
import type { PlannedFile, Target, TargetContext } from "../target.ts";
import { assetFile } from "./asset.ts";
import { behaviorFile } from "./behavior.ts";
import { DomOnlyImports } from "./dom-only.ts";
import { elementFile } from "./element.ts";
import { Heritage } from "./heritage.ts";
import type { IndexView } from "./views.ts";

function* files(given: TargetContext): Generator<PlannedFile> {
  const vendorImports = given.serverSafe ? new DomOnlyImports() : undefined;
  const context = { ...given, vendorImports };
  const specifierOf = (file: string): string => stringLiteral(`./${withExtension(file, context.importExtension)}`);
  const { library, emit, fromOutput } = context;
  const heritage = new Heritage(library.behaviors);
  const behaviors = library.behaviors.filter(({ external }) => !external);
  const paths: string[] = [];
  const listed = (file: PlannedFile): PlannedFile => {
    paths.push(file.path);
    return file;
  };
  for (const element of library.elements) yield listed(elementFile(element, context, heritage));
  for (const asset of library.assets) yield listed(assetFile(asset, context));
  for (const behavior of behaviors) yield behaviorFile(behavior, context, heritage);
  yield* vendorImports?.files(context) ?? [];
  const index: IndexView = {
    modules: paths.map((path) => ({ specifier: specifierOf(path) })),
    behaviors: behaviors.map((behavior) => ({
      name: behavior.name,
      specifier: specifierOf(`${heritage.stemOf(behavior)}.ts`),
    })),
  };
  yield { path: "index.ts", from: library.components, template: "wrappers/index", data: index };
  if (emit === "ts")
    yield {
      path: "tsconfig.json",
      template: "wrappers/tsconfig",
      data: { importsTs: context.importExtension === "ts" },
      optional: true,
    };
  const manifest = toCustomElementsManifest(library, { relativePath: fromOutput, notice: NOTICE });
  yield { path: "custom-elements.json", json: manifest };
}

/** The target that is always written, and that the others build on. */
export const wrappers: Target = { name: "wrappers", files };
