import type { BehaviorApi } from "../../src/model/library.ts";
import { ModuleScope } from "../shared/module-scope.ts";
import { typeParameterNames } from "../shared/signatures.ts";
import { docComment } from "../shared/text.ts";
import { RUNTIME } from "../shared/wrapper-names.ts";
import type { PlannedFile, TargetContext } from "../target.ts";
import type { Heritage } from "./heritage.ts";
import type { BehaviorView } from "./views.ts";

function valueView({ value }: BehaviorApi, name: string, scope: ModuleScope): BehaviorView["value"] {
  if (value?.format !== "module" || value.export === undefined) return undefined;
  return {
    type: `${scope.typeName(RUNTIME, "Behavior")}<${name}>`,
    expression: scope.opaqueValue(value.path, value.export),
  };
}

export function behaviorFile(behavior: BehaviorApi, context: TargetContext, heritage: Heritage): PlannedFile {
  const path = `${heritage.stemOf(behavior)}.ts`;
  const scope = new ModuleScope(context, path, typeParameterNames(behavior));
  const name = scope.declare(behavior.name);
  const data: BehaviorView = {
    doc: docComment(behavior),
    name,
    exportedName: behavior.name,
    renamed: name !== behavior.name,
    ...heritage.behaviorMembers(behavior, scope),
    value: valueView(behavior, name, scope),
    imports: scope.imports(),
  };
  return { path, from: [behavior.package], template: "wrappers/behavior", data: { ...data, behavior } };
}
