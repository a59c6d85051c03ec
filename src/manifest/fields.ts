import { type Diagnostic, failure, type Place, WrapsmithError } from "../diagnostics/diagnostic.ts";
import { nearest } from "../diagnostics/nearest.ts";
import type { Located } from "./manifest.ts";
import type { Entry, Value } from "./yaml-tree.ts";

/** Past this many, the file is probably no manifest at all. */
const MAX_ERRORS = 20;

const KIND_NAMES = { empty: "empty", text: "text", list: "a list", map: "a mapping" } as const;

/** Gathers mistakes, so that one run reports them all. */
export class Mistakes {
  private readonly found: Diagnostic[] = [];

  add(error: WrapsmithError): void {
    this.found.push(...error.diagnostics.slice(0, MAX_ERRORS - this.found.length));
  }

  /** What `read` returns, or `undefined` once its error is noted. */
  attempt<Result>(read: () => Result): Result | undefined {
    if (this.found.length >= MAX_ERRORS) return undefined;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof WrapsmithError)) throw error;
      this.add(error);
      return undefined;
    }
  }

  each<Item, Result>(items: readonly Item[], read: (item: Item) => Result | undefined): Result[] {
    return items.map((item) => this.attempt(() => read(item))).filter((result) => result !== undefined);
  }

  throwIfAny(): void {
    const byLine = (a: Diagnostic, b: Diagnostic): number => (a.place?.line ?? 0) - (b.place?.line ?? 0);
    if (this.found.length > 0) throw new WrapsmithError(this.found.toSorted(byLine));
  }
}

/** The entries of a mapping with a fixed set of keys. Any other key is a mistake. */
export class Fields<Key extends string> {
  /** A key that seems to be missing may be among the misspelt ones. */
  readonly hasUnknownKey: boolean;

  constructor(
    private readonly entries: readonly Entry[],
    keys: readonly Key[],
    owner: string,
    private readonly mistakes: Mistakes,
  ) {
    const unknown = entries.filter(({ key }) => !(keys as readonly string[]).includes(key));
    this.hasUnknownKey = unknown.length > 0;
    mistakes.each(unknown, ({ key, place }) => {
      const match = nearest(key, keys);
      const remedy = match ? `Did you mean "${match}"?` : `Its keys are: ${keys.join(", ")}.`;
      throw failure(place, `"${key}" is not a key of ${owner}.`, remedy);
    });
  }

  entry(key: Key): Entry | undefined {
    return this.entries.find((entry) => entry.key === key);
  }

  read<Result>(key: Key, read: (entry: Entry) => Result): Result | undefined {
    const entry = this.entry(key);
    return entry && this.mistakes.attempt(() => read(entry));
  }
}

export function wrongKind(place: Place, what: string, value: Value, wanted: string, example: string): WrapsmithError {
  return failure(place, `${what} must be ${wanted}, but is ${KIND_NAMES[value.kind]}.`, `Write it as in: ${example}`);
}

export function textOf({ key, place, value }: Entry): string {
  if (value.kind === "text" && value.text) return value.text;
  if (value.kind === "text" || value.kind === "empty")
    throw failure(place, `"${key}" is empty.`, "Give it a value, or remove it.");
  throw wrongKind(place, `"${key}"`, value, "text", `${key}: "…", with the quotes`);
}

/** Takes YAML 1.1's words too, as older manifests have them. */
export function flagOf({ key, value }: Entry): boolean {
  const text = value.kind === "text" ? value.text : "";
  if (/^(true|yes|on)$/i.test(text)) return true;
  if (/^(false|no|off)$/i.test(text)) return false;
  throw failure(value.place, `"${key}" must be true or false.`, `Write ${key}: true or ${key}: false`);
}

/** One text stands for a list of one. Nothing at all is an empty list, as when every item is commented out. */
export function textsOf({ key, value }: Entry): Located<string>[] {
  const items = (value.kind === "list" ? value.items : [value]).filter(({ kind }) => kind !== "empty");
  return items.map((item) => ({ value: textOf({ key, place: item.place, value: item }), place: item.place }));
}

export function entriesOf({ key, place, value }: Entry, example: string): readonly Entry[] {
  if (value.kind === "map") return value.entries;
  if (value.kind === "empty") return [];
  throw wrongKind(place, `"${key}"`, value, "a mapping", `${key}: ${example}`);
}

/** Drops what is `undefined`, so that a result compares equal to its JSON. */
export function defined<Shape extends object>(shape: Shape): Shape {
  return Object.fromEntries(Object.entries(shape).filter(([, value]) => value !== undefined)) as Shape;
}
