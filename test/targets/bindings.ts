import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "@jest/globals";
import type { Browser, Page } from "playwright-core";
import { openPage, serve, type OpenPage, type StaticServer } from "../support/browser.ts";

export const FRAMEWORK_WARNING = /^(\[Vue warn|NG0|(%c)?\[(svelte|[A-Z_]+)\])|hydrat/;

/** A framework's test page, whose state is reset for each test. No test may leave an error or a framework's warning. */
export class TestPage {
  page!: Page;
  requests!: string[];

  constructor(browser: () => Browser, folder: () => string, file = "") {
    let server: StaticServer;
    let opened: OpenPage;
    const warnings: string[] = [];
    const prepare = (page: Page) =>
      page.on("console", (message) => FRAMEWORK_WARNING.test(message.text()) && warnings.push(message.text()));

    beforeAll(async () => {
      server = await serve(folder());
      opened = await openPage(browser(), server.url + file, { prepare });
      [this.page, this.requests] = [opened.page, server.requests];
      await this.started();
    });
    beforeEach(() => this.get("void app.log.splice(0)"));
    afterEach(async () => {
      await this.get("app.set(app.initial)");
      expect([...opened.errors.splice(0), ...warnings.splice(0)]).toEqual([]);
    });
    afterAll(async () => {
      await opened.close();
      await server.close();
    });
  }

  async started(): Promise<void> {
    const missing = "window.app ? [...document.querySelectorAll('[id]:not(:defined)')].map(({ id }) => id) : ['app']";
    await this.page.waitForFunction(`(${missing}).length === 0`, null, { timeout: 5000 }).catch(() => {});
    expect(await this.get(missing)).toEqual([]);
  }

  /** Waits for a timer, the render that it may start, and the element's update. */
  async settle(): Promise<void> {
    await this.page.evaluate(async () => {
      for (let turn = 0; turn < 5; turn++) await new Promise((done) => setTimeout(done));
    });
  }

  /** Evaluates an expression, in which `app` is the page's state and `$("a")` is the element with that id. */
  async get<Value = unknown>(expression: string): Promise<Value> {
    await this.settle();
    return this.page.evaluate(`(($) => (${expression}))((id) => document.getElementById(id))`);
  }

  /** Types at the end of a text field, or that many places before the end. */
  async type(id: string, text: string, before = 0): Promise<void> {
    await this.page.locator(`#${id} input`).focus();
    for (const key of ["End", ...Array<string>(before).fill("ArrowLeft")]) await this.page.keyboard.press(key);
    await this.page.keyboard.type(text);
  }
}

/** What holds in every framework. */
export function testBindings(app: TestPage): void {
  test("typing reaches the state, and the caret stays in the middle of the text", async () => {
    await app.type("paper", "123", 2);
    await app.type("shoelace", "123", 4);
    await app.page.click("#agreed");
    expect(await app.get("app.get()")).toMatchObject({ paper: "pap123er", shoelace: "shoe123lace", agreed: true });
    expect(await app.get("[$('agreed').checked, app.log]")).toEqual([
      true,
      ["paper pap1er", "paper pap12er", "paper pap123er"],
    ]);
  });

  test("state reaches the elements, and doesn't come back as a change", async () => {
    await app.get("app.set({ paper: 'a', shoelace: 'b', agreed: true })");
    expect(await app.get("[$('paper').value, $('shoelace').value, $('agreed').checked, app.log]")).toEqual([
      "a",
      "b",
      true,
      [],
    ]);
  });

  test("objects, booleans and reserved names are set as properties, and a value after its limit", async () => {
    const list = "(({ items, dense, key, ref, children }) => ({ items, dense, key, ref, children }))($('list'))";
    expect(await app.get(list)).toEqual({ items: ["a", "b"], dense: true, key: "name", ref: "side", children: 2 });
    expect(await app.get("[$('amount').value, $('amount').max]")).toEqual([150, 200]);
  });

  test("a value that is taken away gives way to the default", async () => {
    await app.get("app.set({ items: undefined, size: undefined, title: undefined })");
    const seen = await app.get("[$('list').items, $('list').size, $('list').getAttribute('size'), $('list').title]");
    expect(seen).toEqual([[], "medium", "medium", ""]);
  });

  test("a change of class keeps the element's own classes, and slots get their content", async () => {
    await app.get("app.set({ theme: 'dark' })");
    expect(await app.get("[...$('list').classList].sort()")).toEqual(["dark", "ready"]);
    expect(
      await app.get("$('list').shadowRoot.querySelector('[name=heading]').assignedElements()[0].textContent"),
    ).toBe("dark");
  });

  test("events with colons, capitals and dashes fire once each", async () => {
    await app.get("$('list').pick(1), $('steps').step(), $('fruits').selectedItem = $('fruits').items[1]");
    expect(await app.get("[app.log, app.get().steps]")).toEqual([
      ["picked 1", "moved 1", "removed 1", "fruit lime"],
      1,
    ]);
  });

  test("a lazy element is fetched apart, and gets its properties once it is defined", async () => {
    expect(app.requests).toContainEqual(expect.stringContaining("late-note"));
    expect(await app.get("[$('note').textContent, Object.hasOwn($('note'), 'text')]")).toEqual(["early", false]);
    await app.get("$('note').edit('late')");
    expect(await app.get("app.get().note")).toBe("late");
  });
}

export function testControlledValues(app: TestPage): void {
  test("a controlled value stays controlled, and an uncontrolled one is free", async () => {
    await app.type("digits", "2x");
    await app.type("fixed", "x");
    await app.type("free", "x");
    await app.page.click("#never");
    await app.get("app.set({ theme: 'dark' })");
    const seen = await app.get("[$('digits').value, $('fixed').value, $('free').value, $('never').checked]");
    expect(seen).toEqual(["12", "fixed", "lightx", false]);
    expect(await app.page.inputValue("#digits input")).toBe("12");
  });

  test("an app that listens only for the commit doesn't lose the typing before it", async () => {
    await app.type("on-commit", "ab");
    await app.get("app.set({ theme: 'dark' })");
    await app.type("on-commit", "c\n");
    expect(await app.get("[$('on-commit').value, app.committed]")).toEqual(["abc", "abc"]);
  });
}

export function testRadioButtons(app: TestPage): void {
  test("radio buttons keep their own values, and the user can't clear one", async () => {
    const seen = "[app.get().color, $('red').checked, $('green').checked, $('red').value, $('green').value]";
    expect(await app.get(seen)).toEqual(["green", false, true, "red", "green"]);
    await app.page.click("#green");
    expect(await app.get(seen)).toEqual(["green", false, true, "red", "green"]);
    await app.page.click("#red");
    expect(await app.get(seen)).toEqual(["red", true, false, "red", "green"]);
    await app.page.click("#green");
    expect(await app.get(seen)).toEqual(["green", false, true, "red", "green"]);
  });
}

export function pageHtml(script: string, content = ""): string {
  return `<!doctype html><meta charset="utf-8"><div id="app">${content}</div><script type="module" src="${script}"></script>`;
}
