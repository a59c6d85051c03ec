import path from "node:path";
import { bundlerFor } from "../browser/tools.ts";
import { failure, type Warn, warning } from "../diagnostics/diagnostic.ts";
import { renderDrafts } from "../emit/render.ts";
import { disk, type Files } from "../files/files.ts";
import { isHtml } from "../files/is-html.ts";
import type { Located, Manifest } from "../manifest/manifest.ts";
import { fileStem } from "../model/file-names.ts";
import type { ComponentInfo, ElementApi, ImportTarget, Library } from "../model/library.ts";
import type { LocatedComponent } from "../sources/located-component.ts";
import { findTheme, type Theme } from "./find-theme.ts";
import { HtmlFiles, type Owner } from "./html-files.ts";
import { bundlePreviews } from "./preview-code.ts";
import type { PreviewCode } from "./site-data.ts";

export interface SiteInput {
  readonly manifest: Manifest;
  readonly components: readonly LocatedComponent[];
  readonly library: Library;
  /** What is read through this is followed for changes. */
  readonly files: Files;
  readonly warn: Warn;
}

export interface Previews {
  /** The text of each, by its path in the site. */
  readonly files: ReadonlyMap<string, string>;
  /** For each of the manifest's `styles` and `modules`. */
  readonly setup: readonly PreviewCode[];
  readonly byTag: ReadonlyMap<string, PreviewCode>;
  /** By component, the theme that was found in it, as the manifest names none. */
  readonly themes: ReadonlyMap<string, Theme | undefined>;
}

const quoted = JSON.stringify;

/** The code that the frames run. An element is loaded through its wrapper, as in an app. */
export async function makePreviews(input: SiteInput): Promise<Previews> {
  const { manifest, components, library, files, warn } = input;
  const tools = bundlerFor(manifest, "catalog");
  const html = new HtmlFiles(manifest, files);
  const infoOf = new Map(library.components.map((info) => [info.name, info]));
  const wrappers = await renderDrafts(library, { outDir: manifest.folder, projectDir: manifest.folder });
  const sources = new Map(wrappers.map(({ path: file, text }) => [file, text]));
  const addEntry = (name: string, text: string): string => (sources.set(`${name}.mts`, text), `${name}.mts`);

  const { styles, modules = [] } = manifest.catalog ?? {};
  const themes = new Map(
    components.map(({ info, folder }) => [info.name, styles || info.origin === "file" ? undefined : findTheme(folder)]),
  );
  const named = [...(styles ?? []), ...modules];
  const setupEntries = named.map((each, index) => addEntry(String(index), setupSource(each, input, html)));
  const elementEntries = library.elements.map((element) => {
    const source = elementSource(element, infoOf.get(element.component)!, themes.get(element.component), html);
    return addEntry(fileStem(element.tag), source);
  });
  const entries = [...setupEntries, ...elementEntries];
  const bundles = await bundlePreviews({ folder: manifest.folder, sources, entries }, tools);
  // Reading has seen the packages' versions, so only the project's own files are left to follow.
  for (const file of bundles.inputs) if (!file.split(path.sep).includes("node_modules")) files.read(file);

  const setup = named.map(({ value, place }, index): PreviewCode => {
    const { fault, ...code } = bundles.entries.get(setupEntries[index]!)!;
    if (fault === undefined) return code;
    const remedy = "Name a package's file as an import would, or one of your own with a path that starts with ./";
    throw failure(place, `"${value}" can't be bundled for the catalog: ${fault}`, remedy);
  });
  const byTag = library.elements.map(({ tag, component }, index): [string, PreviewCode] => {
    const { fault, ...code } = bundles.entries.get(elementEntries[index]!)!;
    if (fault === undefined) return [tag, code];
    const { place } = manifest.components[components.findIndex(({ info }) => info.name === component)] ?? {};
    const remedy = "Install what it imports, or leave it out with `excludes`.";
    warn(warning(place, `<${tag}> has no preview, as it can't be bundled: ${fault}`, remedy));
    return [tag, { error: `It can't be bundled: ${fault}` }];
  });
  return { files: new Map([...bundles.files, ...html.copies]), setup, byTag: new Map(byTag), themes };
}

/** Each entry exports `load`, which takes the URL of the site. */
function elementSource(element: ElementApi, info: ComponentInfo, theme: Theme | undefined, html: HtmlFiles): string {
  const needsApp = `Only the app can define <${element.tag}>. Name a module that does so under \`register\` in the manifest.`;
  const isLeftToApp = element.definedByApp && !element.definedByApp.module;
  return `${theme?.files.map((file) => `import ${quoted(file)};`).join("") ?? ""}
    import * as runtime from "wrapsmith/runtime";
    import { ${element.className} as Wrapper } from ${quoted(`virtual:${fileStem(element.tag)}.ts`)};
    export async function load(site) {
      ${element.import.format === "html" ? htmlSetup(info, element.import, html) : ""}
      ${isLeftToApp ? `if (!runtime.isDefined(Wrapper.tag)) throw new Error(${quoted(needsApp)});` : ""}
      await Wrapper.load();
    }`;
}

function setupSource({ value, place }: Located<string>, { manifest, library }: SiteInput, html: HtmlFiles): string {
  const isLocal = value.startsWith(".") || disk.kind(path.resolve(manifest.folder, value)) === "file";
  const file = isLocal ? path.resolve(manifest.folder, value) : value;
  if (!isHtml(value)) return `import ${quoted(file)}; export function load() {}`;

  const peer = library.elements.find((element) => element.import.format === "html");
  const owner = library.components.find(({ name }) => name === peer?.component);
  const info = owner && { name: owner.name, origin: isLocal ? ("file" as const) : owner.origin };
  const target: ImportTarget = { format: "html", path: value, polymer: peer?.import.polymer };
  if (!info || !html.has(info, target)) {
    const remedy = "Give its path from the manifest's folder, or from the folder that the components are installed in.";
    throw failure(place, `There is no HTML import "${value}" beside the manifest's HTML components.`, remedy);
  }
  return `import * as runtime from "wrapsmith/runtime";
    export async function load(site) {
      ${htmlSetup(info, target, html)}
      await runtime.importHtml(${quoted({ origin: info.origin, import: value, polymer: target.polymer })});
    }`;
}

function htmlSetup(info: Owner, target: ImportTarget, html: HtmlFiles): string {
  const roots = Object.entries(html.add(info, target)).map(([origin, root]) => `${origin}: site + ${quoted(root)}`);
  return `runtime.configureHtmlImports({ roots: { ${roots.join(", ")} } });`;
}
