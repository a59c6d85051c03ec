import type { ComponentAnalysis } from "../analysis/analyze.ts";
import { type Context, createContext } from "../analysis/context.ts";
import { discover } from "../analysis/definitions/discover.ts";
import { importTarget } from "../analysis/definitions/import-target.ts";
import { readHost } from "../analysis/evidence/host.ts";
import { disk } from "../files/files.ts";
import { isHtml } from "../files/is-html.ts";
import type { ComponentEntry, Manifest } from "../manifest/manifest.ts";
import type { ImportTarget } from "../model/library.ts";
import type { Package } from "../modules/packages.ts";
import { type EntryFiles, entryFiles } from "../sources/entry-files.ts";
import type { LocatedComponent } from "../sources/located-component.ts";
import { SyntaxCache } from "../syntax/syntax.ts";

/** What is known of a component before it runs. Earlier observations are no part of it, so each run starts alike. */
export interface StaticReading extends ComponentAnalysis {
  readonly entry: ComponentEntry;
  readonly context: Context;
  readonly owner: Package;
  readonly entries: EntryFiles;
  /** The name of the manifest's component that a file belongs to. */
  componentOf(file: string): string | undefined;
  /** How a wrapper would import the file. `undefined` if the package doesn't export it. */
  importOf(file: string): ImportTarget | undefined;
  /** Whether static reading saw the member. If the element's API lacks it, it was left out on purpose. */
  hasSeen(tag: string, member: string): boolean;
}

/** A context in which all the components are declared, since one may import another. */
export function contextOf(
  components: readonly LocatedComponent[],
  files = disk,
): { context: Context; owners: Package[] } {
  const context = createContext(files, new SyntaxCache());
  const owners = components.map((component) => {
    const owner = context.workspace.packages.declare(files.realPath(component.folder), component.info);
    context.paths.declare(owner, component);
    return owner;
  });
  return { context, owners };
}

export function staticReading(
  manifest: Manifest,
  components: readonly LocatedComponent[],
  index: number,
  analysis: ComponentAnalysis,
): StaticReading {
  const { context, owners } = contextOf(components);
  const owner = owners[index]!;
  const entries = entryFiles(components[index]!, owner, context.workspace, () => {});
  const seenByTag = new Map<string, (member: string) => boolean>();
  const statedTags = analysis.api.elements.map(({ tag }) => tag);
  const search = { component: components[index]!, owner, entries, statedTags };
  for (const definition of statedTags.length ? discover(context, search, () => {}).definitions : []) {
    const { reading, instance } = readHost(context, definition);
    const names = new Set(
      reading.layers.flatMap(({ members, properties, type }) => [
        ...members.slots.keys(),
        ...[...properties, ...instance.fieldsOf(type)].map(({ name }) => name),
      ]),
    );
    seenByTag.set(definition.tag, (member) => names.has(member) || reading.isPlumbing(member));
  }
  return {
    ...analysis,
    entry: manifest.components[index]!,
    context,
    owner,
    entries,
    componentOf: (file) => components[owners.indexOf(context.workspace.packages.of(file))]?.info.name,
    hasSeen: (tag, member) => seenByTag.get(tag)?.(member) ?? false,
    importOf(file) {
      if (isHtml(file)) return importTarget(context, context.graph.load(file));
      const path = context.paths.pathOf(file);
      return path === undefined
        ? undefined
        : { format: "module", path, ...(!context.paths.hasSideEffects(file) && { droppable: true }) };
    },
  };
}
