import type ts from "typescript";
import { ancestry } from "../../dialects/class-layers.ts";
import type { Layer } from "../../dialects/dialect.ts";
import { construct } from "../../evaluator/functions.ts";
import type { Machine, Probe } from "../../evaluator/machine.ts";
import { prototypeOf } from "../../evaluator/objects.ts";
import { Obj, type Fn, type Slot, type Value } from "../../evaluator/values.ts";

/** A field that a class gives each instance, however the compiler spelt that. */
export interface Field {
  readonly name: string;
  readonly value: Value;
  readonly node: ts.Node | undefined;
  /** The constructor defines it with a getter or a setter. */
  readonly accessor: Slot | undefined;
  /** It is assigned only under a condition that is not known. */
  readonly isDoubtful: boolean;
}

/** A constructor builds controllers and binds methods. One that needs more than this is doing something else. */
const CONSTRUCTOR_BUDGET = 50_000;
const QUESTION_BUDGET = 5_000;

/** A stand-in for one element, made by evaluating its constructors without the framework's. */
export class Instance {
  readonly self: Obj;
  readonly #fields = new Map<Fn, Field[]>();
  readonly #probe: Probe;

  constructor(
    private readonly machine: Machine,
    type: Fn,
    layers: readonly Layer[],
    tag: string,
  ) {
    const chain = ancestry(machine, type);
    const skipped = new Set(
      chain.filter((each) => !layers.some((layer) => layer.type === each)).map((each) => prototypeOf(machine, each)),
    );
    const self = (this.self = new Obj(prototypeOf(machine, type))
      .put("localName", tag)
      .put("tagName", tag.toUpperCase()));
    this.#probe = {
      type,
      instance: self,
      live: false,
      skips: (owner) => skipped.has(owner),
      assigned: (name, node) => {
        const owner = machine.frames.findLast(({ fn }) => fn && chain.includes(fn))?.fn ?? type;
        if (typeof name !== "string" || name.startsWith("#")) return;
        const slot = self.slots.get(name);
        const accessor = slot?.get || slot?.set ? slot : undefined;
        this.#fields.set(owner, [
          ...this.fieldsOf(owner),
          { name, node, accessor, value: self.own(name), isDoubtful: machine.doubt > 0 },
        ]);
      },
    };
    this.#evaluate(() => construct(machine, type, []), CONSTRUCTOR_BUDGET);
  }

  fieldsOf(type: Fn | undefined): readonly Field[] {
    return (type && this.#fields.get(type)) ?? [];
  }

  /** Evaluates with the element as its constructors left it. */
  fresh(evaluate: () => Value): Value {
    return this.#evaluate(evaluate, QUESTION_BUDGET);
  }

  /** Evaluates with the element in any state that it may later have. */
  live(evaluate: () => Value): Value {
    const { live } = this.#probe;
    this.#probe.live = true;
    try {
      return this.#evaluate(evaluate, QUESTION_BUDGET);
    } finally {
      this.#probe.live = live;
    }
  }

  #evaluate(evaluate: () => Value, budget: number): Value {
    const { machine } = this;
    const outer = machine.probe;
    machine.probe = this.#probe;
    try {
      return machine.attempt(evaluate, { steps: budget });
    } finally {
      machine.probe = outer;
    }
  }
}
