import { DIALECT_HOOKS, isBaseModule } from "../dialects/dialects.ts";
import type { Files } from "../files/files.ts";
import type { Machine } from "../evaluator/machine.ts";
import { ModuleGraph } from "../modules/graph.ts";
import type { SyntaxCache } from "../syntax/syntax.ts";
import type { Tracker } from "../modules/tracker.ts";
import { Workspace } from "../modules/workspace.ts";
import { ImportPaths } from "../sources/import-paths.ts";
import { VendorTypes } from "../types/vendor-types.ts";
import { VendorManifests } from "./evidence/vendor-manifest.ts";

/** What the components of one run share, so that a file which several of them reach is read once. */
export interface Context {
  readonly workspace: Workspace;
  readonly graph: ModuleGraph;
  readonly machine: Machine;
  readonly paths: ImportPaths;
  readonly vendor: VendorTypes;
  readonly manifests: VendorManifests;
}

export function createContext(files: Files, syntax: SyntaxCache, tracker?: Tracker): Context {
  const workspace = new Workspace(files, syntax, tracker);
  const graph = new ModuleGraph(workspace, DIALECT_HOOKS);
  const paths = new ImportPaths(workspace);
  const vendor = new VendorTypes(workspace, paths, isBaseModule);
  return { workspace, graph, machine: graph.machine, paths, vendor, manifests: new VendorManifests(workspace) };
}
