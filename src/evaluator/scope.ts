import type { Fn, Value } from "./values.ts";

export interface Binding {
  value: Value;
  /** Computes the value each time it is read: an import, or a local that is evaluated on demand. */
  read?: () => Value;
  /** An import from another package. Reading it makes that package's files be parsed. */
  foreign?: boolean;
  /** A local that is evaluated on demand, and whose value comes from a call. */
  costly?: boolean;
}

/** One call of a function. An arrow function's frame copies its surroundings' `this`. */
export interface Frame {
  self: Value;
  readonly fn?: Fn;
  readonly args?: readonly Value[];
  readonly newTarget?: Fn;
  /** What `return` gave. There are several when conditions were unknown. */
  returns?: Value[];
  yields?: Value[];
}

export class Scope {
  /** Most blocks declare nothing. */
  #bindings: Map<string, Binding> | undefined;

  constructor(
    readonly parent: Scope | undefined,
    readonly frame: Frame,
    /** A classic script's top level, whose declarations are global. */
    readonly isGlobal = false,
  ) {}

  get bindings(): Map<string, Binding> {
    return (this.#bindings ??= new Map());
  }

  child(): Scope {
    return new Scope(this, this.frame);
  }

  find(name: string): Binding | undefined {
    let binding = this.#bindings?.get(name);
    for (let scope = this.parent; scope && !binding; scope = scope.parent) binding = scope.#bindings?.get(name);
    return binding;
  }
}
