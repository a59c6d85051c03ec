import { failure, type Place } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";

export type AppFileKind = "html" | "script" | "component" | "style";

const KINDS: Readonly<Record<AppFileKind, RegExp>> = {
  html: /\.html?$/i,
  script: /(?<!\.d)\.[cm]?[jt]sx?$/i,
  component: /\.(vue|svelte)$/i,
  style: /\.(css|scss|sass|less)$/i,
};

export function kindOfFile(file: string): AppFileKind | undefined {
  return (Object.keys(KINDS) as AppFileKind[]).find((kind) => KINDS[kind].test(file));
}

/** A file of the app, with the means to turn an offset into a line and a column. */
export class AppFile {
  #lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  static read(path: string): AppFile {
    const text = disk.read(path);
    const place = { file: path, line: 1 };
    if (text === undefined) throw failure(place, "There is no such file.", "Correct the path.");
    if (text.includes("\0")) throw failure(place, "The file is not text.", "Rename it, or list it in .gitignore.");
    return new AppFile(path, text);
  }

  placeAt(offset: number): Required<Place> {
    const starts = this.#starts();
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: this.path, line: low + 1, column: offset - starts[low]! + 1 };
  }

  lineText(line: number): string {
    const starts = this.#starts();
    return this.text.slice(starts[line - 1], starts[line]).trimEnd();
  }

  #starts(): number[] {
    return (this.#lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)]);
  }
}
