import type { ItemAt, ValueAt } from "../polymer-api.ts";

/**
 * `this` in a class is a type parameter, on which no conditional type resolves. Inferring `Host` through a mapped type
 * gives the class's own members instead; `object` lets in a class that has private ones.
 */
type Self<Host> = { [Name in keyof Host]: Host[Name] } | object;

/** As `ValueAt`, with `undefined` if the way there may be missing. */
type FoundAt<Value, Path extends string> =
  | (Value extends null | undefined ? undefined : never)
  | (Path extends `${infer Key}.${infer Rest}` ? FoundAt<ValueAt<Value, Key>, Rest> : ValueAt<Value, Path>);

type Keys<Value> = Value extends readonly unknown[] ? `${number}` | "length" : keyof Value & string;

/** What could stand at the first wrong step, for the editor's completions and the compiler's message. */
type Choices<Value, Path extends string> = Path extends `${infer Key}.${infer Rest}`
  ? [ValueAt<Value, Key>] extends [never]
    ? Keys<Value>
    : `${Key}.${Choices<ValueAt<Value, Key>, Rest>}`
  : Keys<Value>;

/** Only the path as written is checked, so deep and recursive data cost nothing. */
type ValidPath<Value, Path extends string> = [ValueAt<Value, Path>] extends [never] ? Choices<Value, Path> : Path;

type ListPath<Value, Path extends string> = [ValueAt<Value, Path>] extends [never]
  ? Choices<Value, Path>
  : NonNullable<ValueAt<Value, Path>> extends unknown[]
    ? Path
    : never;

/** Polymer's methods for changing data in place, so that bindings and observers see it. */
export interface PathMethods {
  get<Host, Path extends string>(this: Self<Host>, path: ValidPath<Host, Path>): FoundAt<Host, Path>;
  set<Host, Path extends string>(
    this: Self<Host>,
    path: ValidPath<Host, Path>,
    value: NoInfer<ValueAt<Host, Path>>,
  ): void;
  /** Sets several properties, and runs each effect once. Pass `true` to set read-only ones too. */
  setProperties<Host>(this: Self<Host>, values: NoInfer<Partial<Host>>, setReadOnly?: boolean): void;
  /** Announces a change that was made without these methods. */
  notifyPath<Host, Path extends string>(this: Self<Host>, path: ValidPath<Host, Path>): void;
  /** Says that two paths lead to one object, so that a change through either is seen on both. */
  linkPaths<Host, To extends string, From extends string>(
    this: Self<Host>,
    to: ValidPath<Host, To>,
    from: ValidPath<Host, From>,
  ): void;
  unlinkPaths<Host, Path extends string>(this: Self<Host>, path: ValidPath<Host, Path>): void;
  push<Host, Path extends string>(
    this: Self<Host>,
    path: ListPath<Host, Path>,
    ...items: NoInfer<ItemAt<Host, Path>>[]
  ): number;
  unshift<Host, Path extends string>(
    this: Self<Host>,
    path: ListPath<Host, Path>,
    ...items: NoInfer<ItemAt<Host, Path>>[]
  ): number;
  pop<Host, Path extends string>(this: Self<Host>, path: ListPath<Host, Path>): ItemAt<Host, Path> | undefined;
  shift<Host, Path extends string>(this: Self<Host>, path: ListPath<Host, Path>): ItemAt<Host, Path> | undefined;
  splice<Host, Path extends string>(
    this: Self<Host>,
    path: ListPath<Host, Path>,
    start: number,
    deleteCount?: number,
    ...items: NoInfer<ItemAt<Host, Path>>[]
  ): ItemAt<Host, Path>[];
}

/** What an observer of "items.*" receives. */
export interface PathChange<Base> {
  /** What changed: "items", "items.2.price", "items.splices" or "items.length". */
  readonly path: string;
  readonly value: unknown;
  readonly base: Base;
}

/** What an observer of "items.splices" receives; `undefined` when the whole list was assigned. */
export interface Splices<Item> {
  readonly indexSplices: readonly {
    readonly index: number;
    readonly addedCount: number;
    readonly removed: readonly Item[];
    readonly object: readonly Item[];
  }[];
}
