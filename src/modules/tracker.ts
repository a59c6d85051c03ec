/** Follows which files lead to which, for a cache. */
export interface Tracker {
  /** What `work` looks up on the disk, it looks up for this file. */
  onBehalfOf<Result>(file: string, work: () => Result): Result;
  /** A fact is taken from this file. */
  uses(file: string): void;
}
