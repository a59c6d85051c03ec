import { expect, test } from "@jest/globals";
import axe from "axe-core";
import { useBrowser } from "../support/browser.ts";
import { installedLibraries } from "../support/libraries.ts";
import { createProject } from "../support/project.ts";
import { expectSoon, useCatalog } from "./catalog-page.ts";

const catalog = useCatalog(useBrowser(), () =>
  createProject({
    "comps.yaml": {
      targets: ["react", "vue", "angular", "svelte", "solid", "preact"],
      components: [
        "@polymer/paper-checkbox",
        { name: "@shoelace-style/shoelace", includes: ["dist/components/{switch/switch,button/button}.js"] },
        { name: "@ionic/core", includes: ["components/ion-toggle.js"] },
      ],
    },
  }).link(["@polymer", "@shoelace-style", "@ionic"], installedLibraries("modern")),
);

test.each([
  ["Polymer", "paper-checkbox", "checked-changed"],
  ["Lit", "sl-switch", "sl-change"],
  ["Stencil", "ion-toggle", "ionChange"],
])("%s: search, change a control, click the element and see its event", async (_, tag, event) => {
  const { page, control, preview, log, errors } = await catalog.open();
  await page.keyboard.press("/");
  await page.keyboard.type(tag);
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: tag }).waitFor();
  await page.locator('.stage:not([data-status="loading"])').waitFor();

  const element = preview.locator(tag).first();
  await control("checked").check();
  const checked = async () => [await element.evaluate((each) => each.checked), await control("checked").isChecked()];
  await expectSoon(checked, [true, true]);
  await page.getByRole("button", { name: "Clear" }).click();

  await element.click({ position: { x: 8, y: 8 } });
  await log.getByText(event, { exact: true }).waitFor();
  await expectSoon(checked, [false, false]);
  expect(errors).toEqual([]);
});

test("in the dark theme, a preview gets the dark theme that its package has", async () => {
  const { preview } = await catalog.open("sl-button", { colorScheme: "dark" });
  await expectSoon(() => preview.locator("html").getAttribute("class"), "sl-theme-dark");
});

test("search finds an event, and the keyboard leads to its row", async () => {
  const { page } = await catalog.open();
  await page.getByRole("searchbox").fill("ionBlur");
  await page.locator("a.member").waitFor();
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  expect(await page.locator(".targeted").innerText()).toContain("ionBlur");
});

test("the code follows the controls, in each of the manifest's frameworks", async () => {
  const { page, control, blocked } = await catalog.open("sl-button");
  await control("variant").selectOption("danger");
  const codeOf = async (name: string) => {
    await page.getByRole("tab", { name, exact: true }).click();
    return page.getByRole("tabpanel").innerText();
  };
  expect(await codeOf("HTML")).toMatch(/<sl-button[^>]* variant="danger"/);
  expect(await codeOf("Wrapper")).toMatch(/SlButton\.create\(\{[^}]*variant: "danger"/);
  expect(await codeOf("Angular")).toMatch(/SlButtonDirective[^]*variant="danger"/);
  for (const name of ["React", "Vue", "Svelte", "Solid", "Preact"]) {
    expect(await codeOf(name)).toMatch(
      RegExp(`out/${name.toLowerCase()}/sl-button[^]*<SlButton[^>]* variant="danger"`),
    );
  }
  expect(blocked).toEqual([]);
});

test.each([
  ["light", "", 1280],
  ["light", "sl-button", 1280],
  ["dark", "sl-button", 1280],
  ["dark", "paper-checkbox", 375],
] as const)("the %s page of '%s' at %d px fits, with no serious axe violation", async (colorScheme, tag, width) => {
  const { page } = await catalog.open(tag, { colorScheme, viewport: { width, height: 800 }, bypassCSP: true });
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ iframes: false })");
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
});
