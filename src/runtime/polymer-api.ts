type Child<T, Key extends string> = unknown extends T
  ? unknown
  : T extends readonly (infer Item)[]
    ? Key extends `${number}` | `#${string}`
      ? Item
      : Key extends "length"
        ? number
        : never
    : Key extends keyof T
      ? T[Key]
      : T extends object
        ? [keyof T] extends [never]
          ? unknown
          : never
        : never;

/** The type at a dotted path such as "user.tags.0"; `never` if there is none, and `unknown` below an untyped object. */
export type ValueAt<T, Path extends string> = string extends Path
  ? unknown
  : Path extends `${infer Head}.${infer Rest}`
    ? ValueAt<Child<T, Head>, Rest>
    : Child<T, Path>;

type ItemOf<List> = unknown extends List ? unknown : List extends readonly (infer Item)[] ? Item : never;

/** The type of the items of the array at a path. */
export type ItemAt<T, Path extends string> = ItemOf<ValueAt<T, Path>>;

/** The path itself if it leads somewhere. Otherwise the property names, so that an editor can offer them. */
export type PathIn<T, Path extends string> = [ValueAt<T, Path>] extends [never] ? keyof T & string : Path;

/** A path in pieces, such as `["items", index, "name"]`. Its value is not checked. */
export type PathParts = readonly (string | number)[];

/**
 * The data API that Polymer 0.8 and later give each element. Changes made through it reach observers and bindings.
 * `Self` is needed only under a mapped type such as `Omit`, where `this` no longer means the element.
 */
export interface PolymerApi<Self = unknown> {
  /** Reads the value at a path, or `undefined` if the path breaks off. */
  get<Path extends string>(path: PathIn<this & Self, Path>): ValueAt<this & Self, Path> | undefined;
  get(path: PathParts): unknown;
  /** Sets the value at a path. */
  set<Path extends string>(path: PathIn<this & Self, Path>, value: ValueAt<this & Self, Path>): void;
  set(path: PathParts, value: unknown): void;
  /** Reports a change that was made directly. */
  notifyPath<Path extends string>(path: PathIn<this & Self, Path>, value?: ValueAt<this & Self, Path>): void;
  push<Path extends string>(path: PathIn<this & Self, Path>, ...items: ItemAt<this & Self, Path>[]): number;
  pop<Path extends string>(path: PathIn<this & Self, Path>): ItemAt<this & Self, Path> | undefined;
  unshift<Path extends string>(path: PathIn<this & Self, Path>, ...items: ItemAt<this & Self, Path>[]): number;
  shift<Path extends string>(path: PathIn<this & Self, Path>): ItemAt<this & Self, Path> | undefined;
  splice<Path extends string>(
    path: PathIn<this & Self, Path>,
    start: number,
    deleteCount?: number,
    ...items: ItemAt<this & Self, Path>[]
  ): ItemAt<this & Self, Path>[];
}
