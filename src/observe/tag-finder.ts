import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Attempt, SeenDefinition, Way } from "../browser/page/loader.ts";
import { disk } from "../files/files.ts";
import { isHtml } from "../files/is-html.ts";
import { isTagName } from "../model/names.ts";
import type { JointBundle } from "./bundle-ways.ts";
import type { StaticReading } from "./static-reading.ts";

/** A file to load in the survey. */
export interface Entry {
  readonly way: Way;
  readonly file?: string;
  /** The element that static reading says it defines. */
  readonly tag?: string;
}

interface Finding {
  readonly way: Way;
  /** Entries that may define the tag and little else. */
  readonly narrower: readonly Entry[];
  /** Entries to fall back on, when the tag was defined some time after its import. */
  readonly others: readonly Entry[];
}

const MAX_NARROWER = 2;

/** Sorts the definitions that a page reports into the component's own and those of its dependencies. */
export class TagFinder {
  /** The packages whose elements the component only loads. */
  readonly otherPackages = new Set<string>();
  /** For a tag that only a second build of the same elements defines: that build, and a tag that it repeats. */
  readonly inOtherBuild = new Map<string, { readonly way: Way; readonly repeated: string }>();
  readonly #findings = new Map<string, Finding>();
  readonly #definers = new Map<string, string | undefined>();
  readonly #otherBuilds = new Set<Entry>();
  readonly #named: ReadonlySet<string | undefined>;

  constructor(private readonly reading: StaticReading) {
    this.#named = new Set(
      [...reading.api.elements, ...reading.warnings.map(({ gap }) => gap)].map((each) => each?.tag),
    );
  }

  get isEmpty(): boolean {
    return this.#findings.size === 0;
  }

  add(entry: Entry, { define, definitions }: Attempt, entries: readonly Entry[], bundle: JointBundle): void {
    const way = { import: entry.way.import, ...(define && { define }) };
    const all = definitions
      .filter(({ tag }) => isTagName(tag))
      .map((each) => ({ tag: each.tag, ...framesOf(each, bundle) }));
    const own = all.filter(({ tag, module, files }) => this.#isOwn(tag, module, files, entry, define !== undefined));
    // An app that imported both builds would get an error for defining the tag twice.
    const repeated = all.find(({ tag, module }) => this.#definers.has(tag) && this.#definers.get(tag) !== module);
    if (repeated && entry.tag === undefined) {
      this.#otherBuilds.add(entry);
      for (const { tag } of own)
        if (!this.#findings.has(tag)) this.inOtherBuild.set(tag, { way, repeated: repeated.tag });
      return;
    }
    for (const { tag, module } of all) if (!this.#definers.has(tag)) this.#definers.set(tag, module);
    for (const { tag, module, files } of own.filter((each) => !this.#findings.has(each.tag))) {
      const name = tag.slice(tag.indexOf("-") + 1);
      const isNamedForIt = ({ file = "" }: Entry): boolean => [tag, name].includes(stemOf(file));
      const narrower = define || own.length === 1 ? [] : entries.filter(isNamedForIt);
      const others = entries.filter(
        ({ file }) => file === module || files.includes(file ?? "") || file === this.reading.entries.main,
      );
      this.#findings.set(tag, { way, narrower, others });
      this.inOtherBuild.delete(tag);
    }
  }

  ways(): Map<string, Way[]> {
    const usable = (entries: readonly Entry[]): Way[] =>
      entries
        .filter((entry) => !this.#otherBuilds.has(entry))
        .slice(0, MAX_NARROWER)
        .map(({ way }) => way);
    return new Map(
      [...this.#findings].map(([tag, { way, narrower, others }]) => [
        tag,
        [...usable(narrower), way, ...usable(others)],
      ]),
    );
  }

  /** As in static reading, an element belongs to the module that was being loaded, whoever's helper defined it. */
  #isOwn(tag: string, module: string | undefined, files: readonly string[], entry: Entry, isCalled: boolean): boolean {
    const { api, entries, componentOf, context, entry: settings } = this.reading;
    const isOwnFile = (file: string): boolean => componentOf(file) === api.component.name;
    const definer = module ?? files.findLast(isOwnFile) ?? (isCalled ? entry.file : files.at(-1));
    if (definer !== undefined && isOwnFile(definer)) {
      // As in polymerize, an HTML file that the user names stands for its own elements, not for those that it imports.
      const isChosenHtml = entries.chosen && entry.way.import.format === "html" && isHtml(definer);
      return !entries.isExcluded(definer) && (!isChosenHtml || entries.tiers.some((tier) => tier.includes(definer)));
    }
    if (this.#named.has(tag)) return true;
    if (definer === undefined) return false;
    // The app's own module may serve several components.
    const { packages } = context.workspace;
    const isApp = settings.register && packages.of(definer) === packages.of(disk.realPath(settings.register.value));
    if (isApp) return files.some(isOwnFile) || !files.some((file) => componentOf(file));
    if (packages.of(definer).info.name) this.otherPackages.add(packages.of(definer).info.name);
    return false;
  }
}

function stemOf(file: string): string {
  const { name, dir } = path.parse(file);
  return name === "index" ? path.basename(dir) : name;
}

/** The files of a definition's call stack, innermost first, and the module that was being loaded. */
function framesOf({ stack }: SeenDefinition, bundle: JointBundle): { files: string[]; module?: string } {
  const files: string[] = [];
  let hasHtmlScript = false;
  for (const frame of stack.split("\n")) {
    // esbuild runs each module through one of these two.
    if (/^\s*at (async )?__(init|require)\d* /.test(frame) && files.length > 0) return { files, module: files.at(-1) };
    const [, url = "", line] = /(http:\/\/\S+?):(\d+):\d+\)?$/.exec(frame) ?? [];
    const served = /^http:\/\/[^/]+\/files(\/.*)$/.exec(url)?.[1];
    // The polyfills name an inline script after its HTML file.
    const file = served
      ? disk.realPath(fileURLToPath(`file://${served.replace(/(\.html?)(\/[^/]*|-\d+)?\.js$/i, "$1")}`))
      : url.includes("/bundles/") && bundle.fileAt(Number(line));
    if (file) files.push(file);
    hasHtmlScript ||= served !== undefined;
  }
  return { files, module: hasHtmlScript ? files.at(-1) : undefined };
}
