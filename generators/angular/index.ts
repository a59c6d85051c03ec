import type { ElementApi } from "../../src/model/library.ts";
import { ElementModule } from "../bindings/element-module.ts";
import { type Input, inputsOf } from "../bindings/element-inputs.ts";
import { autonomousElements, folderFiles } from "../bindings/framework-folder.ts";
import { stringLiteral } from "../shared/text.ts";
import type { PlannedFile, Target, TargetContext } from "../target.ts";
import { CORE, Fields, plainName, SPELLABLE } from "./fields.ts";

function angularInputs(element: ElementApi): Input[] {
  return inputsOf(element, (name) => name === "class" || name === "style" || !SPELLABLE.test(name));
}

function baseClass(module: ElementModule): string {
  const { control, scope } = module;
  if (!control) return scope.value(module.support("element-directive"), "ElementDirective");
  return scope.value(module.support("control-directive"), control.radioValue ? "RadioDirective" : "ControlDirective");
}

function elementFile(element: ElementApi, context: TargetContext): PlannedFile {
  const name = `${element.className}Directive`;
  const module = new ElementModule(context, "angular", element, name, {
    declared: ["SPEC", "core"],
    support: "element-directive",
    types: ["DirectiveSpec"],
  });
  const { scope, control } = module;
  const isPrecompiled = context.emit === "js";
  if (!isPrecompiled) scope.value(CORE, "Directive");
  if (control) scope.value(CORE, "forwardRef");
  const anyArguments = element.typeParameters?.length ? `<${element.typeParameters.map(() => "any").join(", ")}>` : "";
  const inputs = angularInputs(element);
  const exportAs = plainName(element.className);
  return module.file("angular/element", inputs, {
    // Angular's selectors have no way to write a dot or a letter beyond ASCII in a tag.
    selector: stringLiteral(/^[\w-]+$/.test(element.tag) ? element.tag : `[${exportAs}]`),
    exportAs: stringLiteral(exportAs),
    base: baseClass(module),
    accessorToken: control && scope.value("@angular/forms", "NG_VALUE_ACCESSOR"),
    ...new Fields(module).view(inputs),
    precompiled: isPrecompiled ? `${name}${anyArguments}` : undefined,
  });
}

export const angular: Target = {
  name: "angular",
  inputsOf: angularInputs,
  peerDependencies: { "@angular/core": ">=21", "@angular/forms": ">=21", rxjs: "^7.4.0" },
  files(context) {
    const elements = autonomousElements(context, "Angular directive", "Angular can't create a customized built-in");
    const support = ["angular/element-directive.ts", "angular/control-directive.ts"];
    return [
      ...elements.map((element) => elementFile(element, context)),
      ...folderFiles({ folder: "angular", elements, support }, context),
    ];
  },
};
