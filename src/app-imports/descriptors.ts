import ts from "typescript";
import { type Place, type Warn, warning, WrapsmithError } from "../diagnostics/diagnostic.ts";
import { isPackageName, parseRef } from "../manifest/ref.ts";
import { get } from "../evaluator/objects.ts";
import { Obj, type Value } from "../evaluator/values.ts";
import { ModuleGraph } from "../modules/graph.ts";
import { literalName, placeOf, unwrap } from "../syntax/syntax.ts";
import type { Workspace } from "../modules/workspace.ts";
import type { Registry, Requirement } from "./requirement.ts";
import { forEachNode, isInstalledFile } from "./walk-imports.ts";

const DECORATORS = new Map<string, Registry>([
  ["NpmImport", "npm"],
  ["BowerImport", "bower"],
]);

interface Written {
  readonly name?: Value;
  readonly ref?: Value;
}

/** Finds the descriptors as decorators and as the plain calls that compilers make of them. */
export function descriptorsIn(scripts: readonly ts.SourceFile[], workspace: Workspace, warn: Warn): Requirement[] {
  const calls = new Map(scripts.flatMap(callsIn));
  const written = new Map([...calls.keys()].map((call) => [call, literalsOf(call)]));
  const computed = [...calls.keys()].filter((call) => !written.get(call));
  const evaluated = computed.length > 0 ? evaluateCalls(computed, scripts, workspace) : undefined;
  return [...calls].flatMap(([call, registry]) => {
    const place = placeOf(call);
    const each = [written.get(call) ?? evaluated?.get(call) ?? {}].flat();
    return each.flatMap(({ name, ref }) => {
      const fault = faultOf(registry, name, ref, place);
      if (fault)
        warn(warning(place, `This descriptor is skipped: ${fault}`, "Add its package to the dependencies by hand."));
      return fault ? [] : { registry, name: String(name), ref: String(ref), place };
    });
  });
}

function callsIn(tree: ts.SourceFile): [ts.CallExpression, Registry][] {
  if (!/(Npm|Bower)Import/.test(tree.text)) return [];
  const names = new Map(DECORATORS);
  const calls: [ts.CallExpression, Registry][] = [];
  forEachNode(tree, (node) => {
    if (ts.isImportSpecifier(node) || ts.isBindingElement(node)) {
      const registry = DECORATORS.get(literalName(node.propertyName) ?? "");
      if (registry && ts.isIdentifier(node.name)) names.set(node.name.text, registry);
    } else if (ts.isCallExpression(node)) {
      const registry = names.get(calleeName(node.expression) ?? "");
      if (registry) calls.push([node, registry]);
    }
  });
  return calls;
}

/** CommonJS output calls an import as `(0, runtime.NpmImport)(…)`. */
function calleeName(expression: ts.Expression): string | undefined {
  const callee = unwrap(expression);
  if (ts.isBinaryExpression(callee)) return calleeName(callee.right);
  return literalName(ts.isPropertyAccessExpression(callee) ? callee.name : callee);
}

/** Generated wrappers spell both fields out, so most runs evaluate nothing. */
function literalsOf({ arguments: [argument] }: ts.CallExpression): Written | undefined {
  const object = argument && unwrap(argument);
  if (!object || !ts.isObjectLiteralExpression(object) || object.properties.some(ts.isSpreadAssignment))
    return undefined;
  const [name, ref] = ["name", "ref"].map((key) => {
    const value = object.properties.filter(ts.isPropertyAssignment).findLast((each) => literalName(each.name) === key);
    return value && ts.isStringLiteralLike(value.initializer) ? value.initializer.text : undefined;
  });
  return name !== undefined && ref !== undefined ? { name, ref } : undefined;
}

/** A call inside a helper may be made many times, with other arguments each time. */
function evaluateCalls(
  calls: readonly ts.CallExpression[],
  scripts: readonly ts.SourceFile[],
  workspace: Workspace,
): Map<ts.Node, Written[]> {
  const found = new Map<ts.Node, Written[]>();
  const graph = new ModuleGraph(workspace, {
    intercept({ node, args: [options] }, { machine }) {
      if (!node || !calls.includes(node) || !(options instanceof Obj)) return undefined;
      const written = { name: get(machine, options, "name"), ref: get(machine, options, "ref") };
      found.set(node, [...(found.get(node) ?? []), written]);
      return undefined;
    },
  });
  const own = scripts.map(({ fileName }) => fileName).filter((file) => !isInstalledFile(file));
  for (const file of [...calls.map((call) => call.getSourceFile().fileName), ...own]) graph.load(file);
  return found;
}

/** A dependency may have written the descriptor, so its text is checked like a manifest's. */
function faultOf(registry: Registry, name: Value, ref: Value, place: Place): string | undefined {
  if (typeof name !== "string" || typeof ref !== "string") return "its name and ref are not constants.";
  if (!isPackageName(name)) return `"${name}" is not a package name.`;
  if (/^-|\p{Cc}/u.test(ref)) return `"${ref}" is not a ref.`;
  try {
    if (registry === "bower") parseRef(ref, ".", place);
    return undefined;
  } catch (error) {
    if (!(error instanceof WrapsmithError)) throw error;
    return error.diagnostics[0]?.message;
  }
}
