import { expect, test } from "@jest/globals";
import { build } from "esbuild";
import { isDeepStrictEqual } from "node:util";
import type { Page } from "playwright-core";
import { publish, wrap, type LibraryName } from "./accuracy/libraries.ts";
import { openPage, serve, useBrowser } from "../support/browser.ts";
import { NEVER_UPDATED, NOT_ENTERED, RECIPES, type Recipe } from "./controls/recipes.ts";

const browser = useBrowser();

const ENTERED = /^(value|valueStart|valueEnd|modelValue|checked|selected)$/;

const PAGE = `
  import { bind } from "wrapsmith/runtime";
  const settle = () => new Promise((resolve) => setTimeout(resolve, 150));
  window.mount = async (markup, property, events) => {
    const tags = [...markup.matchAll(/<(\\w+-[\\w-]+)/g)].map(([, tag]) => tag);
    await Promise.all(tags.map((tag) => import(location.origin + "/built/" + tag + ".js")));
    const template = Object.assign(document.createElement("template"), { innerHTML: markup });
    const content = document.importNode(template.content, true);
    // Lion takes these as properties only.
    for (const each of content.querySelectorAll("[data-choice]")) each.choiceValue = each.dataset.choice;
    for (const each of content.querySelectorAll("[data-start]")) each.modelValue = Number(each.dataset.start);
    const start = Object.assign(document.createElement("button"), { textContent: "Start" });
    document.body.replaceChildren(start, document.createElement("br"), content);
    const element = document.getElementById("c");
    await element.componentOnReady?.();
    await settle();
    start.focus();
    const [model, fired] = [{ held: undefined }, new Set()];
    bind(element, property, model, "held");
    for (const name of events) element.addEventListener(name, () => fired.add(name));
    const first = element[property];
    window.write = (value) => void (model.held = value === undefined ? (first ?? false) : value);
    window.state = () => ({ shown: element[property], held: model.held, fired: [...fired] });
  };`;

declare function mount(markup: string, property: string, events: string[]): Promise<void>;
declare function write(value: unknown): void;
declare function state(): { shown: unknown; held: unknown; fired: string[] };

async function perform(page: Page, step: string) {
  const [, action, argument] = /^(\w+) ?(.*)$/.exec(step);
  const visible = (selector: string) => page.locator(selector).filter({ visible: true }).first();
  if (action === "press") await page.keyboard.press(argument);
  else if (action === "upload")
    await page.locator("#c input").setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("a") });
  else if (action === "type") {
    await visible("#c >> :is(input, textarea)").click({ force: true });
    await page.keyboard.press("Control+A");
    await page.keyboard.type(argument);
    await page.keyboard.press("Tab");
  } else if (argument) await visible(argument).click({ force: true });
  else {
    const { x, y, height } = await page.locator("#c").first().boundingBox();
    await page.mouse.click(x + 12, y + height / 2);
  }
  await page.waitForTimeout(action === "click" ? 350 : 50);
}

/** Waits for the element and the model to agree on another value than `old`, and says what is wrong if they never do. */
async function disagreement(page: Page, old: unknown): Promise<string | undefined> {
  for (let tries = 0; ; tries++) {
    await page.waitForTimeout(100);
    const { shown, held } = await page.evaluate(() => state());
    const [isNew, isEqual] = [!isDeepStrictEqual(shown, old), isDeepStrictEqual(shown, held)];
    if (isNew && isEqual) return undefined;
    if (tries === 15) return `the element has ${JSON.stringify(shown)}, the model ${JSON.stringify(held)}`;
  }
}

async function exercise(page: Page, tag: string, property: string, events: string[], recipe: Recipe) {
  const markup = (recipe.markup ?? '<$ id="c"></$>').replaceAll("$", tag);
  await page.reload();
  await page.evaluate((args) => mount(...args), [markup, property, events] as const);
  const start = await page.evaluate(() => state());
  for (const step of recipe.steps) await perform(page, step);
  const toModel = await disagreement(page, start.shown);
  await page.evaluate(() => document.querySelector("button").focus());
  const entered = await page.evaluate(() => state());
  await page.evaluate((value) => write(value), recipe.then);
  const toElement = toModel ? undefined : await disagreement(page, entered.shown);
  const { fired } = await page.evaluate(() => state());
  const fault = (toModel && `after input, ${toModel}`) || (toElement && `after an assignment, ${toElement}`);
  return { fault, silent: events.filter((name) => !fired.includes(name)) };
}

const matches = (pattern: string, subject: string) => new RegExp(`^(${pattern})$`).test(subject);

test.each<LibraryName>([
  ...(["Polymer 3", "Shoelace", "Material", "Vaadin", "Ionic", "FAST", "GitHub"] as const),
  ...(["Carbon", "Kor", "Lion", "Wired"] as const),
])("%s: each form control with a change event binds both ways under real input", async (library) => {
  const { project, elements } = await wrap(library);
  const controls = elements.flatMap(({ tagName, members = [] }) =>
    members
      .filter((each) => ENTERED.test(each.name) && each.privacy === "public" && !each.readonly && !each.static)
      .map(({ name, wrapsmith }) => ({ tag: tagName, name, events: wrapsmith?.changeEvents ?? [] }))
      .filter(({ name, events }) => events.length && !NOT_ENTERED.some((each) => matches(each, `${tagName} ${name}`))),
  );
  project.write({
    "page.js": PAGE,
    "index.html": '<!doctype html><body style="width: 400px"><script type="module" src="built/page.js"></script>',
    "choices.html": '<li role="option" data-autocomplete-value="b">Two</li>',
  });
  await build({
    absWorkingDir: project.folder,
    entryPoints: ["page.js", ...elements.map(({ tagName }) => `out/${tagName}.ts`)],
    entryNames: "[name]",
    outdir: "built",
    bundle: true,
    splitting: true,
    format: "esm",
    logLevel: "error",
  });
  const server = await serve(project.folder);
  const { page, close } = await openPage(browser(), server.url);
  page.setDefaultTimeout(5000);
  const [faults, silent] = [[] as string[], [] as string[]];
  try {
    for (const { tag, name, events } of controls) {
      const subject = `${tag} ${name}`;
      const [, recipe] = Object.entries(RECIPES).find(([pattern]) => matches(pattern, subject)) ?? [];
      const result = await exercise(page, tag, name, events, recipe ?? { steps: [] }).catch((error) => ({
        fault: String(error.message).split("\n")[0],
        silent: [],
      }));
      if (result.fault) faults.push(`${subject}: ${recipe ? result.fault : "has no recipe"}`);
      else silent.push(...result.silent.map((event) => `${subject}: ${event}`));
    }
  } finally {
    await Promise.all([close(), server.close()]);
  }
  const expected = controls.map(({ tag, name }) => `${tag} ${name}`).filter((each) => NEVER_UPDATED.includes(each));
  expect(faults).toEqual(expected.map((subject) => expect.stringContaining(`${subject}: after input`)));
  if (silent.length > 0) process.stdout.write(`Never fired: ${silent.join("; ")}\n`);
  const claimed = controls.flatMap(({ events }) => events).length;
  publish("Controls", library, `${controls.length - faults.length} of ${controls.length}`, claimed, silent.length);
});
