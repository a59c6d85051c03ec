import { afterAll, beforeAll, expect, test } from "@jest/globals";
import type { Page } from "playwright-core";
import { useRuntimePages } from "./runtime-page.ts";

const open = useRuntimePages(afterAll);

interface Dial extends HTMLElement {
  level: number;
  readonly peak: number;
  /** How often `level` was assigned. */
  writes: number;
  /** As a user would change it. */
  turn(level: number): void;
}

declare function dial(): Dial;

let page: Page;
beforeAll(async () => {
  ({ page } = await open());
  await page.evaluate(() => {
    class XDial extends HTMLElement {
      #level = 0;
      writes = 0;
      peak = 0;
      get level() {
        return this.#level;
      }
      set level(level) {
        this.writes++;
        this.turn(level);
      }
      turn(level: number) {
        this.#level = Math.min(level, 10);
        this.peak = Math.max(this.peak, this.#level);
        // The detail is wrong on purpose: the value must be read from the element.
        for (const name of ["x-input", "peak-changed"])
          this.dispatchEvent(new CustomEvent(name, { detail: { value: -1 } }));
      }
    }
    customElements.define("x-dial", XDial);
    const Wrapper = makeWrapper("x-dial", {
      changeEvents: { level: ["x-input"] },
      notify: ["peak"],
      readonly: ["peak"],
    });
    Object.assign(window, { dial: () => Wrapper.create() });
  });
});

/** Each row runs in the page, and returns what it saw. */
const ROWS: [name: string, run: () => unknown, want: unknown][] = [
  [
    "the target goes first, then each side follows the other without an echo",
    () => {
      const [element, model] = [dial(), { level: 3 }];
      runtime.bind(element, "level", model, "level");
      const seen = [element.level];
      model.level = 4;
      seen.push(element.level);
      element.turn(5);
      return [...seen, model.level, element.writes];
    },
    [3, 4, 5, 2],
  ],
  [
    "an undefined target takes the element's value",
    () => {
      const [element, model] = [dial(), {} as { level?: number }];
      element.turn(2);
      runtime.bind(element, "level", model, "level");
      return [JSON.stringify(model), element.writes];
    },
    ['{"level":2}', 0],
  ],
  [
    "bindings share a property, and the last to be undone leaves it plain again",
    () => {
      const [a, b, model] = [dial(), dial(), { level: 1 }];
      const [undoA, undoB] = [a, b].map((element) => runtime.bind(element, "level", model, "level"));
      a.turn(2);
      undoA!();
      undoA!();
      model.level = 3;
      a.turn(9);
      undoB!();
      b.turn(b.level + 1);
      return [a.level, b.level, Object.getOwnPropertyDescriptor(model, "level")];
    },
    [9, 4, { value: 3, writable: true, enumerable: true, configurable: true }],
  ],
  [
    "a read-only property binds one way",
    () => {
      const [element, model] = [dial(), { peak: 7 }];
      runtime.bind(element, "peak", model, "peak");
      const first = model.peak;
      element.turn(4);
      const second = model.peak;
      model.peak = 1;
      return [first, second, element.peak];
    },
    [0, 4, 4],
  ],
  [
    "a target with only a getter is only read",
    () => {
      const element = dial();
      const model = Object.freeze({ level: 2 });
      runtime.bind(element, "level", model, "level");
      const first = element.level;
      element.turn(5);
      return [first, model.level];
    },
    [2, 2],
  ],
  [
    "the element's correction reaches the target",
    () => {
      const [element, model] = [dial(), { level: 1 }];
      runtime.bind(element, "level", model, "level");
      model.level = 50;
      const first = model.level;
      model.level = 50;
      return [first, model.level, element.level];
    },
    [10, 10, 10],
  ],
  [
    "a class's accessor still runs, its correction reaches the element, and undoing uncovers it",
    () => {
      class Even {
        #level = 0;
        get level() {
          return this.#level;
        }
        set level(level) {
          this.#level = level - (level % 2);
        }
      }
      const [element, model] = [dial(), new Even()];
      const undo = runtime.bind(element, "level", model, "level");
      element.turn(5);
      undo();
      return [model.level, element.level, Object.getOwnPropertyNames(model)];
    },
    [4, 4, []],
  ],
  [
    "two sides that never agree stop",
    () => {
      let level = 20;
      const model = Object.defineProperty({} as { level: number }, "level", {
        get: () => level,
        set: (next) => (level = Math.max(next, 20) + 1),
        configurable: true,
      });
      const element = dial();
      runtime.bind(element, "level", model, "level");
      return [element.level, element.writes];
    },
    [10, 1],
  ],
  [
    "elements bind to each other, in a ring too",
    () => {
      const [a, b, c] = [dial(), dial(), dial()];
      for (const [from, to] of [
        [a, b],
        [b, c],
        [c, a],
      ] as const)
        runtime.bind(from, "level", to, "level");
      b.turn(6);
      return [a, b, c].map(({ level, writes }) => [level, writes]);
    },
    [
      [6, 1],
      [6, 0],
      [6, 1],
    ],
  ],
  [
    "a plain field of the app's own element is a target",
    () => {
      const [element, host] = [dial(), Object.assign(document.createElement("div"), { level: 1 })];
      runtime.bind(element, "level", host, "level");
      host.level = 8;
      return element.level;
    },
    8,
  ],
  [
    "the event can be named",
    () => {
      const [element, model] = [dial(), { level: 1 }];
      runtime.bind(element, "level", model, "level", { event: "commit" });
      element.turn(5);
      const before = model.level;
      element.dispatchEvent(new Event("commit"));
      return [before, model.level];
    },
    [1, 5],
  ],
  [
    "a store that calls late, and at once on subscribing, gets no echo and is let go",
    async () => {
      const listeners = new Set<() => void>();
      const sets: number[] = [];
      const store = {
        get: () => sets.at(-1) ?? 1,
        set: (level: number) => (sets.push(level), listeners.forEach((listener) => queueMicrotask(listener))),
        subscribe(listener: () => void) {
          listeners.add(listener);
          listener();
          return { unsubscribe: () => listeners.delete(listener) };
        },
      };
      const element = dial();
      const undo = runtime.bind(element, "level", store);
      element.turn(2);
      await Promise.resolve();
      store.set(3);
      await Promise.resolve();
      undo();
      return [sets, element.level, element.writes, listeners.size];
    },
    [[2, 3], 3, 2, 0],
  ],
  [
    "a converter that throws at the start leaves nothing bound",
    () => {
      const [element, model] = [dial(), { text: "{" }];
      try {
        runtime.bind(element, "level", model, "text", { toElement: JSON.parse, fromElement: String });
      } catch (error) {
        element.turn(2);
        return [(error as Error).name, Object.getOwnPropertyDescriptor(model, "text")?.value];
      }
    },
    ["SyntaxError", "{"],
  ],
];

test.each(ROWS)("%s", async (_, run, want) => {
  expect(await page.evaluate(run)).toEqual(want);
});

test("a converter doesn't rewrite what is being typed into a native input", async () => {
  const model = await page.evaluateHandle(() => {
    const model = { price: 1 };
    const input = document.body.appendChild(document.createElement("input"));
    runtime.bind(input, "value", model, "price", { toElement: (price) => price.toFixed(2), fromElement: Number });
    return model;
  });
  expect(await page.inputValue("input")).toBe("1.00");
  await page.fill("input", "");
  await page.keyboard.type("2.5");
  expect([await page.inputValue("input"), await model.evaluate(({ price }) => price)]).toEqual(["2.5", 2.5]);
});

test("a property with no known change event gets a warning, unless the binding needs none", async () => {
  const warnings = await page.evaluate(() => {
    const seen: string[] = [];
    const { warn } = console;
    console.warn = (message) => seen.push(message);
    runtime.bind(dial(), "level", { n: 1 }, "n");
    runtime.bind(dial(), "writes", { n: 1 }, "n", { event: "x-input" });
    runtime.bind(dial(), "writes", { n: 1 }, "n", { event: [] });
    runtime.bind(dial(), "writes", { get: () => 1, subscribe: () => () => {} });
    runtime.bind(document.createElement("input"), "value", { text: "" }, "text");
    runtime.bind(dial(), "writes", { n: 1 }, "n");
    runtime.bind(dial(), "level", dial(), "tabIndex");
    console.warn = warn;
    return seen;
  });
  expect(warnings).toEqual([
    "<x-dial> has no change event for writes. Pass { event }.",
    "<x-dial> has no change event for tabIndex. Pass { event }.",
  ]);
});
