import type ts from "typescript";
import { Realm } from "./realm.ts";
import type { Binding, Frame } from "./scope.ts";
import { Thrown, UNKNOWN_VALUE, either, type Fn, type Obj, type Value } from "./values.ts";

/** For one top-level statement or one question. */
export const MAX_STEPS = 2_000_000;
export const MAX_CALL_DEPTH = 250;
export const MAX_LENGTH = 1_000_000;

/** Not an `Error`: it is thrown from deep stacks, and no trace is needed. */
export class OutOfBudget {}

export interface Call {
  readonly callee: Value;
  readonly self: Value;
  readonly args: readonly Value[];
  readonly node: ts.CallExpression | undefined;
}

/** What the evaluator asks of the code around it. */
export interface Host {
  /** Answers a call in place of the callee's code. */
  intercept(call: Call): { readonly value: Value } | undefined;
  /** `import()` and `require()`: the module's exports. */
  importModule(specifier: string, importer: ts.Node): Value;
  define(tag: Value, element: Value, options: Value): void;
  definedAs(tag: string): Value;
  /** Evaluation gave up on this part of a statement, and goes on with the next. */
  stopped(part: ts.Node, statement: ts.Statement, reason: StopReason): void;
}

/** An instance that is built only to see which fields its constructors give it. */
export interface Probe {
  readonly type: Fn;
  readonly instance: Obj;
  /** Whether this class's constructor and methods are to be passed over. */
  skips(owner: Obj): boolean;
  assigned(key: string | symbol, node: ts.Node | undefined): void;
  /** Once set, the instance stands for a live element, whose state could be anything. */
  live: boolean;
}

/** Why an evaluation ended early: it ran out of steps or stack, or the code threw and nothing caught it. */
export type StopReason = "budget" | "exception";

export interface Budget {
  readonly steps?: number;
  /** The code may only be computing data. Running out of steps is then no loss, and is not reported. */
  readonly tentative?: boolean;
  readonly onStopped?: (reason: StopReason) => void;
}

/** The state of an evaluation. Nothing in it can reach the host: all that code sees is made of `Value`s. */
export class Machine {
  readonly realm: Realm = new Realm(this);
  /** The calls under way in the current module, outermost first. */
  frames: Frame[] = [];
  /** The call expressions that led to them. */
  sites: (ts.Node | undefined)[] = [];
  probe: Probe | undefined;
  /** How many unknown conditions the current code depends on. */
  doubt = 0;
  /** The bodies of the functions that have run as a bundle's files. */
  readonly bundledBodies = new WeakSet<ts.Node>();
  #steps = 0;
  #limit = MAX_STEPS;
  #isTentative = false;
  #journal: Map<Binding, Value> | undefined;

  constructor(readonly host: Host) {}

  step(count = 1): void {
    if ((this.#steps += count) > this.#limit) throw new OutOfBudget();
  }

  /** Gives the current attempt the whole budget if it was tentative: it has turned out to concern elements. */
  commit(): void {
    if (this.#isTentative) [this.#isTentative, this.#limit] = [false, MAX_STEPS];
  }

  assign(binding: Binding, value: Value): void {
    if (this.#journal && !this.#journal.has(binding)) this.#journal.set(binding, binding.value);
    binding.value = value;
    binding.read = undefined;
  }

  /**
   * Evaluates each branch that an unknown condition might take, from the same variables, and then merges the
   * variables. Changes to objects are all kept. A branch that throws gives `undefined`.
   */
  branches<T>(...branches: readonly (() => T)[]): ({ readonly result: T } | undefined)[] {
    const outer = this.#journal;
    const outcomes = new Map<Binding, Value[]>();
    this.doubt++;
    try {
      return branches.map((branch) => {
        const journal = (this.#journal = new Map<Binding, Value>());
        try {
          return { result: branch() };
        } catch (error) {
          if (error instanceof Thrown) return undefined;
          throw error;
        } finally {
          for (const [binding, before] of journal) {
            outcomes.set(binding, [...(outcomes.get(binding) ?? []), binding.value]);
            binding.value = before;
          }
        }
      });
    } finally {
      this.doubt--;
      this.#journal = outer;
      for (const [binding, values] of outcomes) {
        // A variable that only a branch has set is most likely used only under the same condition.
        const keepsOld = values.length < Math.max(2, branches.length) && binding.value !== undefined;
        this.assign(binding, (keepsOld ? [...values, binding.value] : values).reduce(either));
      }
    }
  }

  /** Runs with a budget and a stack of its own. Gives unknown if the code throws or the budget runs out. */
  attempt(evaluate: () => Value, { steps = MAX_STEPS, tentative = false, onStopped }: Budget = {}): Value {
    const { frames, sites, doubt } = this;
    const [used, limit, wasTentative, journal] = [this.#steps, this.#limit, this.#isTentative, this.#journal];
    this.frames = [];
    this.sites = [];
    this.doubt = this.#steps = 0;
    this.#limit = steps;
    this.#isTentative = tentative;
    this.#journal = undefined;
    try {
      return evaluate();
    } catch (error) {
      const isExhausted = error instanceof OutOfBudget || error instanceof RangeError;
      if (!isExhausted && !(error instanceof Thrown)) throw error;
      if (!isExhausted || !this.#isTentative) onStopped?.(isExhausted ? "budget" : "exception");
      return UNKNOWN_VALUE;
    } finally {
      this.frames = frames;
      this.sites = sites;
      this.doubt = doubt;
      this.#steps = used;
      this.#limit = limit;
      this.#isTentative = wasTentative;
      this.#journal = journal;
    }
  }
}
