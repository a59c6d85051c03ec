import { toCustomElementsManifest } from "../../src/model/cem/write.ts";
import { NOTICE } from "../shared/header.ts";
import { stringLiteral } from "../shared/text.ts";
import type { PlannedFile, Target, TargetContext } from "../target.ts";
import { assetFile } from "./asset.ts";
import { behaviorFile } from "./behavior.ts";
import { elementFile } from "./element.ts";
import { Heritage } from "./heritage.ts";
import type { IndexView } from "./views.ts";

function specifierOf(stem: string): string {
  return stringLiteral(`./${stem.replace(/\.ts$/, "")}.js`);
}

function files(context: TargetContext): PlannedFile[] {
  const { library, emit, fromOutput } = context;
  const heritage = new Heritage(library.behaviors);
  const behaviors = library.behaviors.filter(({ external }) => !external);
  const modules = [
    ...library.elements.map((element) => elementFile(element, context, heritage)),
    ...library.assets.map((asset) => assetFile(asset, context)),
  ];
  const index: IndexView = {
    modules: modules.map(({ path }) => ({ specifier: specifierOf(path) })),
    behaviors: behaviors.map((behavior) => ({
      name: behavior.name,
      specifier: specifierOf(heritage.stemOf(behavior)),
    })),
  };
  const manifest = toCustomElementsManifest(library, { emit, relativePath: fromOutput, notice: NOTICE });
  const tsconfig = { path: "tsconfig.json", template: "wrappers/tsconfig", data: {}, optional: true };
  return [
    ...modules,
    ...behaviors.map((behavior) => behaviorFile(behavior, context, heritage)),
    { path: "index.ts", from: library.components, template: "wrappers/index", data: index },
    { path: "custom-elements.json", json: manifest },
    ...(emit === "ts" ? [tsconfig] : []),
  ];
}

/** The target that is always written, and that the others build on. */
export const wrappers: Target = { name: "wrappers", files };
