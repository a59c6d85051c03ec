import { expect, test } from "@jest/globals";
import { useCatalog } from "../catalog/catalog-page.ts";
import { useBrowser } from "../support/browser.ts";
import { createProject } from "../support/project.ts";

const COUNT = 1000;

const source = (index: number) => `customElements.define("x-item-${index}", class extends HTMLElement {
  ${Array.from({ length: 20 }, (_, member) => `field${index}n${member} = ${member};`).join(" ")}
  connectedCallback() { this.textContent = "code of ${index}."; } });`;

const catalog = useCatalog(useBrowser(), () =>
  createProject({
    "comps.yaml": "components: [{ name: kit, ref: file:./kit }]",
    ...Object.fromEntries(Array.from({ length: COUNT }, (_, index) => [`kit/${index}.js`, source(index)])),
  }),
);

test("among 1,000 elements, a page loads only its own element's code, and search is immediate", async () => {
  const { page, preview } = await catalog.open("x-item-500");
  await preview.getByText("code of 500.").waitFor();
  const loaded = catalog.requests().map((file) => catalog.project.read(`site/${file}`));
  expect([...new Set(loaded.join("").match(/code of \d+/g))]).toEqual(["code of 500"]);

  await page.getByRole("searchbox").fill("field777n3");
  await page.getByText("1 element matches.").waitFor();
  const slowest = await page.getByRole("searchbox").evaluate((field: HTMLInputElement) => {
    const times = ["f", "fi", "field", "field12", "x-item", "x-item-9", ""].map((query) => {
      const start = performance.now();
      field.value = query;
      field.dispatchEvent(new Event("input"));
      void document.body.offsetHeight;
      return performance.now() - start;
    });
    return Math.max(...times);
  });
  process.stdout.write(`The slowest keystroke took ${Math.round(slowest)} ms.\n`);
  expect(slowest).toBeLessThan(250);
});
