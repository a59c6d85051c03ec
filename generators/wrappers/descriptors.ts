import path from "node:path";
import type { AssetApi, DefineStep, ElementApi } from "../../src/model/library.ts";
import { dashCase } from "../../src/model/names.ts";
import type { ModuleScope } from "../shared/module-scope.ts";
import { memberKey, objectKey, stringLiteral } from "../shared/text.ts";
import { RUNTIME } from "../shared/wrapper-names.ts";
import type { TargetContext } from "../target.ts";

const IMPORT_DECORATORS = { npm: "NpmImport", bower: "BowerImport", file: "FileImport" };

function list(names: readonly string[]): string {
  return `[${names.map(stringLiteral).join(", ")}]`;
}

function access(object: string, name: string): string {
  const key = memberKey(name);
  return key === name ? `${object}.${key}` : `${object}[${key}]`;
}

/** The call that ties the class to its tag, with what `bind` must know of the properties. */
export function registerCall(element: ElementApi, scope: ModuleScope): string {
  const properties = element.properties.filter(({ privacy }) => privacy === "public");
  const changing = properties.filter(({ changeEvents }) => changeEvents.length);
  const notifying = changing.filter(({ name, changeEvents: [first, ...others] }) => {
    return !others.length && first === `${dashCase(name).toLowerCase()}-changed`;
  });
  const changeEvents = changing
    .filter((property) => !notifying.includes(property))
    .map((property) => `${objectKey(property.name)}: ${list(property.changeEvents)}`);
  const readOnly = properties.filter(({ writable }) => !writable);
  const options = [
    "native: true",
    element.extends && `extends: ${stringLiteral(element.extends)}`,
    notifying.length && `notify: ${list(notifying.map(({ name }) => name))}`,
    changeEvents.length && `changeEvents: { ${changeEvents.join(", ")} }`,
    readOnly.length && `readonly: ${list(readOnly.map(({ name }) => name))}`,
  ];
  const decorator = scope.value(RUNTIME, element.framework.startsWith("polymer") ? "PolymerRegister" : "Register");
  return `${decorator}(${stringLiteral(element.tag)}, { ${options.filter(Boolean).join(", ")} })`;
}

/** How a define step refers to the vendor's module. */
interface ModuleAccess {
  exported(name: string): string;
  namespace(): string;
}

function defineCall(element: ElementApi, step: DefineStep, { exported, namespace }: ModuleAccess): string {
  const subject = exported(step.export);
  if (step.kind === "call") {
    const callee = step.method === undefined ? subject : access(subject, step.method);
    return `${callee}(${step.withNamespace ? namespace() : ""})`;
  }
  if (step.kind === "register") return `${exported(step.provider)}().register(${subject}())`;
  const options = element.extends ? `, { extends: ${stringLiteral(element.extends)} }` : "";
  return `customElements.define(${stringLiteral(element.tag)}, ${subject}${options})`;
}

/** A formatter may put the specifier on a line of its own, out of the reach of a `@ts-ignore`. */
function loadField(module: string, scope: ModuleScope): string {
  return `load: () => import(${stringLiteral(scope.specifier(module))} as string)`;
}

/** The fields that load and define a module. An eager one is imported into the scope. */
function moduleFields(item: ElementApi | AssetApi, lazy: boolean, scope: ModuleScope): string[] {
  const module = item.import.path;
  const defineWith = (parameter: string, vendor: ModuleAccess): string[] =>
    "tag" in item && item.define ? [`define: (${parameter}) => ${defineCall(item, item.define, vendor)}`] : [];
  if (lazy) {
    const loaded = { exported: (name: string) => access("module", name), namespace: () => "module" };
    return [loadField(module, scope), ...defineWith("module", loaded)];
  }
  const isPassedOn = "tag" in item && item.define?.kind === "class";
  const fields = defineWith("", {
    exported: (name) =>
      isPassedOn
        ? scope.opaqueValue(module, name)
        : scope.untypedValue(module, name, name === "default" ? "define" : name),
    namespace: () => `${scope.namespace(module)} as never`,
  });
  if (fields.length) return fields;
  if (item.import.droppable) return [`keep: ${scope.namespace(module)}`];
  scope.sideEffect(module, item.import.unchecked);
  return [];
}

/** The fields of an element that the app defines, in the module that the manifest names or in one that it doesn't. */
function appFields(module: string | undefined, lazy: boolean, scope: ModuleScope): string[] {
  if (module !== undefined && !lazy) scope.sideEffect(module);
  return ["definedByApp: true", ...(module !== undefined && lazy ? [loadField(module, scope)] : [])];
}

/** The call that says where the code comes from, and does what it takes to define the element. */
export function importCall(item: ElementApi | AssetApi, context: TargetContext, scope: ModuleScope): string {
  const { name, ref, origin, lazy } = context.componentOf(item);
  const { format, path: file } = item.import;
  const fields = [
    `name: ${stringLiteral(name)}`,
    `ref: ${stringLiteral(ref)}`,
    `import: ${stringLiteral(path.isAbsolute(file) ? context.fromProject(file) : file)}`,
  ];
  if ("tag" in item && item.definedByApp) fields.push(...appFields(item.definedByApp.module, lazy, scope));
  else if (format === "module") fields.push(...moduleFields(item, lazy, scope));
  else {
    const { polymer } = item.import;
    if (polymer) fields.push(`polymer: ${polymer}`);
    if (origin !== "bower") fields.push(`load: ${scope.value(RUNTIME, "importHtml")}`);
  }
  return `${scope.value(RUNTIME, IMPORT_DECORATORS[origin])}({ ${fields.join(", ")} })`;
}
