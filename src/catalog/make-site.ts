import fs from "node:fs";
import path from "node:path";
import { OWN_ROOT } from "../files/own-package.ts";
import { compact } from "../model/compact.ts";
import { fileStem } from "../model/file-names.ts";
import type { ElementApi, Library } from "../model/library.ts";
import type { Property } from "../model/members.ts";
import { publicProperties, tablesOf } from "./api-tables.ts";
import { controlFor } from "./control-kinds.ts";
import { examplesOf } from "./examples.ts";
import { makePreviews, type SiteInput } from "./previews.ts";
import {
  type ElementDocs,
  type ElementEntry,
  INDEX_FILE,
  SEARCH_FILE,
  type SearchIndex,
  type SiteIndex,
} from "./site-data.ts";
import { frameworksAmong, usageOf } from "./usage.ts";

/** The page and the frame, which wrapsmith's own build has bundled. */
const SHELL = path.join(OWN_ROOT, "dist/catalog");
const MAX_SUMMARY_LENGTH = 160;
const FRAMEWORK_NAMES: Partial<Record<ElementApi["framework"], string>> = {
  fast: "FAST",
  "polymer-0.5": "Polymer 0.5",
};

export interface Site {
  /** The text of each, by its path. */
  readonly files: ReadonlyMap<string, string>;
  readonly elements: readonly string[];
  readonly themes: readonly string[];
}

/** `out` is where the app has its wrappers, for the imports in the code to copy. */
export async function makeSite(input: SiteInput, { out, isLive }: { out: string; isLive: boolean }): Promise<Site> {
  const { manifest, components, library, warn } = input;
  const previews = await makePreviews(input);
  const examples = examplesOf(library, manifest, components, warn);
  const pages = library.elements.map((element): ElementDocs => ({
    ...docsOf(element, library),
    example: examples.get(element.tag)!,
    code: previews.byTag.get(element.tag)!,
    usage: usageOf(element, library, manifest, out),
    darkClass: manifest.catalog?.darkClass ?? previews.themes.get(element.component)?.darkClass,
  }));
  const { title = manifest.packageName ?? "Element catalog", hosts = [] } = manifest.catalog ?? {};
  const index: SiteIndex = {
    title,
    packages: library.components.flatMap(({ name, version, license }) => {
      const elements = library.elements.filter(({ component }) => component === name).map(entryOf);
      return elements.length > 0 ? { name, version, license, elements } : [];
    }),
    preview: { code: previews.setup, hosts },
    frameworks: frameworksAmong(manifest.targets),
    isLive,
  };
  const files = new Map([
    ...fs.readdirSync(SHELL).map((name) => [name, fs.readFileSync(path.join(SHELL, name), "utf8")] as const),
    ...previews.files,
    ...pages.map((page) => [docsFile(page), JSON.stringify(page)] as const),
    [INDEX_FILE, JSON.stringify(index)],
    [SEARCH_FILE, JSON.stringify(searchIndexOf(pages))],
  ]);
  return {
    files,
    elements: pages.map(({ tag }) => tag),
    themes: [...previews.themes.values()].flatMap((theme) => theme?.files ?? []),
  };
}

function docsFile({ tag }: { tag: string }): string {
  return `elements/${fileStem(tag)}.json`;
}

function docsOf(element: ElementApi, { behaviors }: Library): Omit<ElementDocs, "example" | "code" | "usage"> {
  const { tag, description, deprecated, framework, formAssociated } = element;
  const frameworkName = FRAMEWORK_NAMES[framework] ?? framework.charAt(0).toUpperCase() + framework.slice(1);
  const traits = [
    framework !== "plain" && frameworkName,
    element.import.format === "html" && "HTML import",
    element.extends && `Extends <${element.extends}>`,
    formAssociated && "Form-associated",
  ];
  const writable = publicProperties(element)
    .filter((property) => property.writable)
    .sort((a, b) => rankOf(a) - rankOf(b));
  return {
    ...compact({ tag, extends: element.extends, description, deprecated }),
    traits: traits.filter((trait) => typeof trait === "string"),
    behaviors: element.behaviors.flatMap((id) => behaviors.find((each) => each.id === id)?.name ?? []),
    tables: tablesOf(element),
    writable: writable.map(({ name, attribute, type, setterType, changeEvents }) => ({
      name,
      attribute,
      control: controlFor(setterType ?? type),
      isAnnounced: changeEvents.length > 0,
    })),
  };
}

/** A control's state and label, then its variants and switches, then other text, and plain data last. */
function rankOf({ name, type, default: initial, changeEvents, deprecated, inheritedFrom }: Property): number {
  const { kind } = controlFor(type);
  if (deprecated || kind === "code") return 7;
  if (kind === "json") return changeEvents.length > 0 ? 5 : 6;
  if (/^(checked|label|open|opened|selected)$/.test(name) || (name === "value" && changeEvents.length > 0)) return 0;
  if (kind === "select") return initial === undefined ? 3 : 1;
  return inheritedFrom !== undefined && name !== "disabled" ? 4 : kind === "checkbox" ? 2 : 3;
}

function entryOf(element: ElementApi): ElementEntry {
  const isDeprecated = element.deprecated ? true : undefined;
  return compact({ tag: element.tag, file: docsFile(element), summary: summaryOf(element), isDeprecated });
}

/** The first whole sentence, which passes over headings, code and lines such as "Design: [link]". */
function summaryOf({ description = "" }: ElementApi): string | undefined {
  const paragraphs = description
    .slice(0, 2000)
    .split(/\n\s*\n/)
    .filter((each) => !/^(\s{4}|```|[#|<])/.test(each));
  const texts = paragraphs.map((each) =>
    each
      .replace(/!?\[([^\]]*)\]\([^)]*\)/g, "$1")
      .replace(/`|\*\*/g, "")
      .replace(/\s+/g, " ")
      .trim(),
  );
  const sentence = texts.map((text) => /^.+?[.!?](?= [A-Z]|$)/.exec(text)?.[0]).find(Boolean) ?? texts[0];
  if (!sentence) return undefined;
  return sentence.length > MAX_SUMMARY_LENGTH ? `${sentence.slice(0, MAX_SUMMARY_LENGTH - 1)}…` : sentence;
}

function searchIndexOf(pages: readonly ElementDocs[]): SearchIndex {
  const namesIn = ({ tables }: ElementDocs): SearchIndex[string] =>
    Object.fromEntries(Object.entries(tables).map(([id, rows]) => [id, rows.map(({ name }) => name)]));
  return Object.fromEntries(pages.map((page) => [page.tag, namesIn(page)]));
}
