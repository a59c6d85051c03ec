import { assetStem } from "../../src/model/file-names.ts";
import type { AssetApi } from "../../src/model/library.ts";
import { ModuleScope } from "../shared/module-scope.ts";
import { RUNTIME } from "../shared/wrapper-names.ts";
import type { PlannedFile, TargetContext } from "../target.ts";
import { importCall } from "./descriptors.ts";
import type { AssetView } from "./views.ts";

export function assetFile(asset: AssetApi, context: TargetContext): PlannedFile {
  const path = `${assetStem(asset)}.ts`;
  const scope = new ModuleScope(context, path);
  const name = scope.declare(asset.className);
  const data: AssetView = {
    doc: "/** A file that defines no element. */",
    name,
    exportedName: asset.className,
    renamed: name !== asset.className,
    decorators: [importCall(asset, context, scope)],
    callDecorators: context.callDecorators,
    base: scope.value(RUNTIME, "Asset"),
    imports: scope.imports(),
  };
  return { path, from: [context.componentOf(asset)], template: "wrappers/asset", data: { ...data, asset } };
}
