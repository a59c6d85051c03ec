import { failure } from "../diagnostics/diagnostic.ts";
import { defined, entriesOf, Fields, type Mistakes, textOf, textsOf } from "./fields.ts";
import type { CatalogSettings } from "./manifest.ts";
import type { Entry } from "./yaml-tree.ts";

export const CATALOG_KEYS = ["title", "styles", "modules", "dark-class", "examples", "hosts"] as const;

export function readCatalog(entry: Entry, mistakes: Mistakes): CatalogSettings {
  const fields = new Fields(entriesOf(entry, "{ styles: [./theme.css] }"), CATALOG_KEYS, '"catalog"', mistakes);
  return defined({
    title: fields.read("title", textOf),
    styles: fields.read("styles", textsOf),
    modules: fields.read("modules", textsOf),
    darkClass: fields.read("dark-class", textOf),
    examples: fields.read("examples", examplesOf),
    hosts: fields.read("hosts", hostsOf),
  });
}

function examplesOf(entry: Entry): CatalogSettings["examples"] {
  const examples = entriesOf(entry, '{ my-button: "<my-button>Save</my-button>" }');
  return examples.map((example) => ({ tag: example.key, markup: textOf(example), place: example.place }));
}

/** They go into a Content Security Policy, so nothing but an origin may pass. */
function hostsOf(entry: Entry): string[] {
  return textsOf(entry).map(({ value, place }) => {
    if (/^(https?:\/\/)?(\*\.)?[a-z\d-]+(\.[a-z\d-]+)*(:\d+)?$/i.test(value)) return value;
    throw failure(place, `"${value}" is not a host.`, "Write it without a path, as in: https://fonts.example.com");
  });
}
