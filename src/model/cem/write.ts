import path from "node:path";
import { compact } from "../compact.ts";
import { assetStem, behaviorStems, fileStem } from "../file-names.ts";
import type { BehaviorApi, ComponentInfo, ElementApi, ImportTarget, Library } from "../library.ts";
import { locationOf, writeSources, writeMembers, writeTypeParameters, type WriteContext } from "./write-members.ts";
import type * as Cem from "./write-schema.ts";

export interface ManifestOptions {
  /** @deprecated It has no effect: a module's path names the JavaScript file, however the wrappers are emitted. */
  readonly emit?: "ts" | "js";
  /** Turns a local file's absolute path into the one to print. By default it is relative to the working folder. */
  readonly relativePath?: (absolute: string) => string;
  /** Adds the file and line that each fact was read from. */
  readonly sources?: boolean;
  /** Stands at the top, as JSON has no comments. */
  readonly notice?: string;
}

function relativeToWorkingFolder(absolute: string): string {
  return path.relative(process.cwd(), absolute).split(path.sep).join("/");
}

/** The library as a Custom Elements Manifest of schema 2.1.0, with one module for each wrapper. */
export function toCustomElementsManifest(library: Library, options: ManifestOptions = {}): Cem.CustomElementsManifest {
  const { relativePath = relativeToWorkingFolder, sources = false, notice } = options;
  const stems = behaviorStems(library.behaviors);
  const fileOf = (behavior: BehaviorApi): string => `${stems.get(behavior.id)}.js`;
  const byName = new Map<string, Cem.CemReference>();
  const byId = new Map<string, Cem.CemReference>();
  const context: WriteContext = { relativePath, sources, referenceTo: (name) => byName.get(name) ?? { name } };
  for (const behavior of library.behaviors) {
    const { external, name, id } = behavior;
    const reference = external
      ? { name: external.export, ...locationOf(external.module, context) }
      : { name, module: fileOf(behavior) };
    byName.set(name, reference);
    byId.set(id, reference);
  }
  const mixinsOf = ({ behaviors }: ElementApi | BehaviorApi): Cem.CemReference[] =>
    behaviors.flatMap((id) => byId.get(id) ?? []);

  const elements = library.elements.map((element) =>
    moduleOf(`${fileStem(element.tag)}.js`, writeElement(element, mixinsOf(element), context)),
  );
  const behaviors = library.behaviors
    .filter((behavior) => !behavior.external)
    .map((behavior) => moduleOf(fileOf(behavior), writeBehavior(behavior, mixinsOf(behavior), context)));
  const assets = library.assets.map((asset) => {
    const wrapsmith = { component: asset.component, import: writeImport(asset.import, context) };
    return moduleOf(`${assetStem(asset)}.js`, { kind: "class", name: asset.className, wrapsmith });
  });
  return {
    schemaVersion: "2.1.0",
    wrapsmith: compact({ notice, components: library.components.map(writeComponent) }),
    modules: [...elements, ...behaviors, ...assets],
  };
}

function writeComponent({ name, version, license, origin, ref, lazy }: ComponentInfo): ComponentInfo {
  return compact({ name, version, license, origin, ref, lazy });
}

function writeImport(target: ImportTarget, context: WriteContext): ImportTarget {
  return path.isAbsolute(target.path) ? { ...target, path: context.relativePath(target.path) } : target;
}

function moduleOf(file: string, declared: Cem.CemModule["declarations"][number]): Cem.CemModule {
  const declaration = { name: declared.name, module: file };
  const exports: Cem.CemModule["exports"][number][] = [{ kind: "js", name: declared.name, declaration }];
  if ("tagName" in declared) exports.push({ kind: "custom-element-definition", name: declared.tagName, declaration });
  return { kind: "javascript-module", path: file, declarations: [declared], exports };
}

function writeElement(element: ElementApi, mixins: Cem.CemReference[], context: WriteContext): Cem.CemElement {
  return compact({
    kind: "class",
    name: element.className,
    customElement: true,
    tagName: element.tag,
    description: element.description,
    deprecated: element.deprecated,
    superclass: { name: element.domType, package: "global:" },
    mixins,
    ...writeMembers(element, context),
    wrapsmith: compact({
      component: element.component,
      framework: element.framework,
      import: writeImport(element.import, context),
      define: element.define,
      extends: element.extends,
      formAssociated: element.formAssociated || undefined,
      typeParameters: writeTypeParameters(element.typeParameters, context),
      ...writeSources(element, context),
    }),
  });
}

function writeBehavior(behavior: BehaviorApi, mixins: Cem.CemReference[], context: WriteContext): Cem.CemBehavior {
  const { name, description, deprecated, kind, qualifiedName } = behavior;
  const { name: packageName, version, license } = behavior.package;
  return compact({
    kind: "mixin",
    name,
    customElement: true,
    description,
    deprecated,
    mixins,
    ...writeMembers(behavior, context),
    wrapsmith: {
      kind,
      qualifiedName,
      package: compact({ name: packageName, version, license }),
      ...writeSources(behavior, context),
    },
  });
}
