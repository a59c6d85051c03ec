import type { AssetApi, BehaviorApi } from "./library.ts";

const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

/**
 * The name, without an extension, of the file for a tag. It is the tag, except where that would make a declaration
 * file (`my-chart.d`) or a Windows device. No tag has a "~", so the result is still unique.
 */
export function fileStem(tag: string): string {
  return tag.replace(/\.d(?=\.|$)/g, "~d").replace(WINDOWS_DEVICE, "$1~");
}

export function assetStem({ fileName }: AssetApi): string {
  return fileStem(fileName).replace(/^index$/i, "$&~");
}

/** The path, without an extension, of each behaviour's file by id. No two differ only in case. */
export function behaviorStems(behaviors: readonly BehaviorApi[]): ReadonlyMap<string, string> {
  const taken = new Set<string>();
  const entries = behaviors.map(({ id, name }): [string, string] => {
    const words = name.replace(/([a-z\d])([A-Z])/g, "$1-$2").replace(/([A-Z])([A-Z][a-z])/g, "$1-$2");
    const base = fileStem(words.toLowerCase());
    let stem = base;
    for (let count = 2; taken.has(stem); count++) stem = `${base}-${count}`;
    taken.add(stem);
    return [id, `behaviors/${stem}`];
  });
  return new Map(entries);
}
