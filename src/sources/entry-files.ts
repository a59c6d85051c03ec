import path from "node:path";
import picomatch from "picomatch";
import { warning, type Warn } from "../diagnostics/diagnostic.ts";
import type { Files } from "../files/files.ts";
import { isHtml } from "../files/is-html.ts";
import { pathIn, text, type Package } from "../modules/packages.ts";
import { isMap, withholdsFolder } from "../modules/path-maps.ts";
import type { Workspace } from "../modules/workspace.ts";
import type { FilePattern, LocatedComponent } from "./located-component.ts";

/** The files to look for elements in, as real paths. */
export interface EntryFiles {
  /** The user chose them, so each one counts even if it defines nothing. */
  readonly chosen: boolean;
  /** Groups to try in turn, until one has elements. */
  readonly tiers: readonly (readonly string[])[];
  readonly main: string | undefined;
  isExcluded(file: string): boolean;
}

const SOURCE = /\.([cm]?js|html?|(?<!\.d\.)m?ts|tsx)$/i;
const NEVER_ENTERED = /^(node_modules|bower_components|\..*)$/;

/** What a package has beside its product. */
const NOT_PRODUCT = new RegExp(
  [
    "(^|/)(demos?|examples?|tests?|testing|fixtures?|specs?|__\\w+__|stories|_?docs?|coverage|bench(marks?)?|explainer|patterns|polyfills|templates|bin|scripts)/",
    "[._-](test|spec|suites?|stories|bench|e2e|demo|conf|config)\\.\\w+$",
    "(^|/)((demo|test)\\.\\w+|index\\.html?|gulpfile\\.\\w+|gruntfile\\.js)$",
    "\\.entry\\.js$",
  ].join("|"),
  "i",
);

/** A file whose name starts with such a word, which a package of that name, such as one of demo helpers, may export. */
const DEMO_NAME = /(?:^|\/)(demo)s?[-_.\d][^/]*$|(?:^|\/)(example|sample|test|playground)s?(?:[-_.\d][^/]*)?\.html?$/i;
const BUILD_FOLDER = /^(dist|build|lib|out|esm?)\//;

/** The same elements again: for other module systems, as bundles, for servers, wrapped for frameworks, or unbuilt. */
const OTHER_BUILD = new RegExp(
  [
    "(^|/)(cjs|commonjs|umd|amd|iife|system|cdn|bundles?|es5|esm-es5|esm5|legacy-build|hydrate|ssr|node|development|collection|react|vue|angular|svelte|solid)/",
    "(^|[/._-])(min|dev|umd|cjs|esm|iife|amd|global|system|es5|bundled?)\\.\\w+$",
    "\\.(cjs|m?ts|tsx)$",
  ].join("|"),
  "i",
);

/** Paths below the folder, with forward slashes. Links to folders are not followed, as they can form a loop. */
export function filesIn(files: Files, folder: string, skips?: (name: string) => boolean): string[] {
  const found: string[] = [];
  const visit = (current: string, prefix: string): void => {
    for (const { name, kind } of files.list(current)) {
      if (kind === "folder") {
        if (!NEVER_ENTERED.test(name) && (prefix || !skips?.(name)))
          visit(path.join(current, name), `${prefix}${name}/`);
      } else if (kind === "file" || files.kind(path.join(current, name)) === "file") found.push(prefix + name);
    }
  };
  visit(folder, "");
  return found;
}

/** Leaves out a second build that an app can't import, such as one for a CDN. It may be half of the package. */
export function filesOfImportableBuilds(files: Files, owner: Package): string[] {
  return filesIn(files, owner.folder, (name) => OTHER_BUILD.test(`${name}/`) && withholdsFolder(owner, name));
}

export function isProduct(relative: string): boolean {
  return !NOT_PRODUCT.test(relative);
}

/** Tells a page that is opened in a browser from an HTML import. */
function isPage(html: string): boolean {
  const markup = html.replace(/<!--[^]*?-->|<(svg|template)\b[^]*?<\/\1>/gi, "");
  if (/<title[\s>]|<script[^>]+src=[^>]*webcomponents[\w.-]*\.js/i.test(markup)) return true;
  return /<!doctype|<body/i.test(markup) && !/<(dom-module|polymer-element)|\bPolymer\b|customElements/.test(html);
}

function matcher({ pattern }: FilePattern): (relative: string) => boolean {
  const glob = pattern.replace(/^\.\/|\/$/g, "");
  const matches = picomatch([glob || "**", `${glob}/**`], { windows: false });
  // A plain path may hold characters that a glob gives a meaning.
  const plain = `${glob.normalize()}/`;
  return (relative) => `${relative.normalize()}/`.startsWith(plain) || matches(relative);
}

/** The files that a pattern such as `../other/x.html` names in the components beside this one, as real paths. */
function filesBeside(files: Files, { info, folder }: LocatedComponent, { pattern }: FilePattern): string[] {
  const [, name, rest] = /^\.\.\/([^/]+)\/(.*)$/.exec(pattern) ?? [];
  if (info.origin !== "bower" || name === undefined || rest === undefined) return [];
  const [isNamed, matches] = [matcher({ pattern: name }), matcher({ pattern: rest })];
  const components = path.dirname(folder);
  return files
    .list(components)
    .filter((entry) => isNamed(entry.name))
    .map((entry) => files.realPath(path.join(components, entry.name)))
    .flatMap((other) =>
      filesIn(files, other)
        .filter((relative) => SOURCE.test(relative) && matches(relative))
        .map((relative) => path.join(other, relative)),
    );
}

export function entryFiles(component: LocatedComponent, owner: Package, workspace: Workspace, warn: Warn): EntryFiles {
  const { files, resolver } = workspace;
  const excludes = component.excludes.map(matcher);
  const isExcluded = (relative: string): boolean => excludes.some((matches) => matches(relative));
  const isByExports = component.includes.length === 0 && component.info.origin === "npm";
  const all = isByExports ? filesOfImportableBuilds(files, owner) : filesIn(files, owner.folder);
  const sources = all.filter((relative) => SOURCE.test(relative));
  const absolute = (relatives: readonly string[]): string[] =>
    [...new Set(relatives)]
      .filter((relative) => !isExcluded(relative))
      .map((relative) => path.join(owner.folder, relative));
  const { name, origin } = component.info;
  const byName = ["html", "js"]
    .map((extension) => `${path.posix.basename(name)}.${extension}`)
    .find((file) => sources.includes(file));
  const common = {
    main: resolver.resolveIn(owner, "") ?? (byName && path.join(owner.folder, byName)),
    isExcluded: (file: string) => isExcluded(pathIn(owner, file)),
  };

  if (component.includes.length > 0) {
    const matched = component.includes.flatMap((include) => {
      const beside = filesBeside(files, component, include).map((file) => pathIn(owner, file));
      const found = [...sources.filter(matcher(include)), ...beside];
      const remedy = `Patterns are relative to the component's folder. Correct it, or remove it.`;
      if (found.length === 0)
        warn(
          warning(
            include.place ?? component.place,
            `"${include.pattern}" matches no HTML or script file of "${name}".`,
            remedy,
          ),
        );
      return found;
    });
    return { ...common, chosen: true, tiers: [absolute(matched)] };
  }
  if (origin === "bower" && byName?.endsWith(".html")) return { ...common, chosen: true, tiers: [absolute([byName])] };

  const main = common.main && pathIn(owner, common.main);
  const isMapped = origin === "npm" && (owner.json.exports || isMap(owner.json.browser));
  const importable = (relative: string): boolean =>
    !isMapped || resolver.subpathOf(path.join(owner.folder, relative)) !== undefined;
  const isDemo = (relative: string): boolean => {
    const word = DEMO_NAME.exec(relative)?.slice(1).find(Boolean)?.toLowerCase();
    if (word && !name.includes(word)) return true;
    return isHtml(relative) && workspace.read(path.join(owner.folder, relative), isPage) === true;
  };
  const product = sources.filter(
    (relative) => importable(relative) && (relative === main || (isProduct(relative) && !isDemo(relative))),
  );
  // Sources beside a build may need the vendor's own aliases and loaders.
  const isBuildInput = (relative: string): boolean =>
    relative.startsWith("src/") && BUILD_FOLDER.test(main ?? "") && !owner.json.exports;
  const isUnbuilt = /\.tsx?$/.test(main ?? "") || !product.some((relative) => /\.m?js$/.test(relative));
  const forScriptTags = [owner.json.unpkg, owner.json.jsdelivr].map((file) => path.posix.normalize(text(file) ?? ""));
  const isPrimary = (relative: string): boolean =>
    relative === main ||
    (!forScriptTags.includes(relative) &&
      !isBuildInput(relative) &&
      !OTHER_BUILD.test(isUnbuilt ? relative.replace(/tsx?$/, "js") : relative));
  // A script beside HTML imports is one of theirs, and must be read through them to see their globals.
  const htmlFirst = (relatives: readonly string[]): string[] => [
    ...relatives.filter((file) => isHtml(file)),
    ...relatives,
  ];
  return {
    ...common,
    chosen: false,
    tiers: [product.filter(isPrimary), product.filter((file) => !isPrimary(file))].map(htmlFirst).map(absolute),
  };
}
