import type { Place } from "../diagnostics/diagnostic.ts";
import type { ComponentInfo } from "../model/library.ts";

export interface FilePattern {
  readonly pattern: string;
  /** Where the manifest has it. */
  readonly place?: Place;
}

/** A component whose files are on disk. */
export interface LocatedComponent {
  readonly info: ComponentInfo;
  /** Absolute, with links not yet followed. */
  readonly folder: string;
  /**
   * Globs relative to the folder; the manifest's `paths` are among them. When there are none, a Bower component is
   * read from `<name>.html` if it has that file, and otherwise the elements are discovered.
   */
  readonly includes: readonly FilePattern[];
  readonly excludes: readonly FilePattern[];
  /** The absolute path of the app's own module that defines the elements. */
  readonly register?: string;
  readonly place?: Place;
}
