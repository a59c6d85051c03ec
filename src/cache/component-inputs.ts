import path from "node:path";
import type { EntryKind, Files, FolderEntry } from "../files/files.ts";
import { isHtml } from "../files/is-html.ts";
import { Packages } from "../modules/packages.ts";
import type { Tracker } from "../modules/tracker.ts";
import type { Question, Verb } from "./inputs.ts";

/** Where the questions go that bear on every component. */
const EVERYWHERE = "";
/** Stands for the global scope, through which HTML imports see each other without importing each other. */
const WINDOW = "<window>";

const INSTALLED = /[\\/](node_modules|bower_components)[\\/](@[^\\/]+[\\/])?[^\\/@][^\\/]*$/;
const PACKAGE_FILE = /[\\/](package|\.?bower)\.json$/;

interface Region {
  readonly questions: Set<Question>;
  readonly leadsTo: Set<Region>;
}

/**
 * Learns what each component's analysis depends on. The reads during its own turn don't tell: what an earlier
 * component has read is not read again. So questions are filed by package, with which package leads to which, and a
 * component depends on every package that it can reach.
 */
export class ComponentInputs implements Files, Tracker {
  readonly #regions = new Map<string, Region>();
  readonly #homes = new Map<string, string | undefined>();
  readonly #packages: Packages;
  #asker = this.#region(EVERYWHERE);

  /** `folders` are the real paths of the components. */
  constructor(
    private readonly files: Files,
    private readonly folders: ReadonlySet<string>,
  ) {
    this.#packages = new Packages(this, () => {});
  }

  read(file: string): string | undefined {
    const region = this.#note("read", file);
    if (isHtml(file)) {
      region.leadsTo.add(this.#region(WINDOW));
      this.#region(WINDOW).leadsTo.add(region);
    }
    return this.files.read(file);
  }

  kind(file: string): EntryKind | undefined {
    this.#note("kind", file);
    return this.files.kind(file);
  }

  list(folder: string): readonly FolderEntry[] {
    this.#note("list", folder);
    return this.files.list(folder);
  }

  realPath(file: string): string {
    const real = this.files.realPath(file);
    // Where a component lies is among its settings.
    if (this.#asker === this.#region(EVERYWHERE) && this.folders.has(real)) return real;
    this.#note("realPath", file);
    if (real !== file) this.uses(real);
    return real;
  }

  onBehalfOf<Result>(file: string, work: () => Result): Result {
    const outer = this.#asker;
    // A manifest stands for the app, which is asked only whether it can import a file.
    const isApp = /\.(ya?ml|json)$/i.test(file);
    this.#asker = isApp ? this.#region(EVERYWHERE) : this.#regionOf(file);
    try {
      return work();
    } finally {
      this.#asker = outer;
    }
  }

  uses(file: string): void {
    this.#asker.leadsTo.add(this.#regionOf(file));
  }

  /** Complete only once every component has been analysed. */
  questionsOf(folder: string): Set<Question> {
    const reached = new Set([this.#region(folder)]);
    for (const region of reached) for (const next of region.leadsTo) reached.add(next);
    return new Set([...reached, this.#region(EVERYWHERE)].flatMap(({ questions }) => [...questions]));
  }

  #note(verb: Verb, file: string): Region {
    const everywhere = this.#region(EVERYWHERE);
    // The search for a file's package climbs through folders that belong to none, and only the first search asks.
    const isClimb = PACKAGE_FILE.test(file) && this.#homeOf(path.dirname(file)) === undefined;
    const region = isClimb ? everywhere : this.#regionOf(file);
    const question: Question = `${verb} ${file}`;
    region.questions.add(question);
    if (this.#asker === everywhere && !this.folders.has(path.dirname(file))) everywhere.questions.add(question);
    if (region !== everywhere) this.#asker.leadsTo.add(region);
    return region;
  }

  #regionOf(file: string): Region {
    return this.#region(this.#homeOf(file) ?? this.#packages.of(file).folder);
  }

  /** The component or installed package that holds the path. */
  #homeOf(file: string): string | undefined {
    if (!this.#homes.has(file)) {
      const parent = path.dirname(file);
      const isHome = this.folders.has(file) || INSTALLED.test(file);
      this.#homes.set(file, isHome ? file : parent === file ? undefined : this.#homeOf(parent));
    }
    return this.#homes.get(file);
  }

  #region(name: string): Region {
    let region = this.#regions.get(name);
    if (!region) this.#regions.set(name, (region = { questions: new Set(), leadsTo: new Set() }));
    return region;
  }
}
