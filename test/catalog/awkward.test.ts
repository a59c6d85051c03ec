import { expect, test } from "@jest/globals";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { openPage, useBrowser } from "../support/browser.ts";
import { CLI, createProject } from "../support/project.ts";
import { expectSoon, useCatalog } from "./catalog-page.ts";

const browser = useBrowser();
const RAN = "top.document.title = 'ran'";

const card = (description: string) => `
  /**
   * ${description}
   * @slot - The content.
   * @cssprop --card-colour
   */
  class Card extends HTMLElement {
    count = 1;
    /** @type {string[]} */ items = [];
    constructor() {
      super();
      this.attachShadow({ mode: "open" }).innerHTML = "<style>:host { color: var(--card-colour) }</style><slot></slot>";
    }
  }
  customElements.define("x-card", Card);`;

const catalog = useCatalog(browser, () =>
  createProject({
    "comps.yaml": {
      catalog: { title: "Acme", styles: ["./theme.css"], examples: { "x-card": "<x-card>Mine</x-card>" } },
      components: [
        { name: "kit", ref: "file:./kit" },
        { name: "quiet", ref: "file:./quiet", comments: false },
        { name: "old", ref: "file:./old" },
      ],
    },
    "theme.css": ":root { --card-colour: rgb(1, 2, 3) }",
    "kit/card.js": card("A **bold** card."),
    "kit/hostile.js": `
      /** <img src=x onerror="${RAN}"> [a link](javascript:${RAN.replaceAll(" ", "")}) <script>${RAN}</script> */
      class Hostile extends HTMLElement {
        ["<img src=x onerror=alert(1)>"] = ${JSON.stringify(`</script><img src=x onerror="${RAN}">`)};
        connectedCallback() { this.textContent = "Hostile"; try { ${RAN}; } catch {} }
      }
      customElements.define("x-hostile", Hostile);`,
    "kit/broken.js": `if (location.href) throw new Error("No licence key");
      customElements.define("x-broken", class extends HTMLElement { level = 1 });`,
    "quiet/quiet.js": `/** Private prose. */ class Quiet extends HTMLElement { /** More prose. */ level = 1 }
      customElements.define("x-quiet", Quiet);`,
    "old/x-old.html": `<script>customElements.define("x-old", class extends HTMLElement {
      connectedCallback() { this.textContent = "From an HTML import"; } });</script>`,
  }).link(["@webcomponents"]),
);

test("numbers, JSON, slots and CSS properties reach the element, under the manifest's theme and example", async () => {
  const { page, control, preview } = await catalog.open("x-card");
  const state = () =>
    preview
      .locator("x-card")
      .evaluate((each) => [each.count, each.items, each.innerText, getComputedStyle(each).color]);
  expect(await page.locator(".lead strong").innerText()).toBe("bold");
  await expectSoon(state, [1, [], "Mine", "rgb(1, 2, 3)"]);
  await control("count").fill("7");
  await control("items").fill('["a"]');
  await control("--card-colour").fill("rgb(4, 5, 6)");
  await control("Default slot").fill("<b>Yours</b>");
  await expectSoon(state, [7, ["a"], "Yours", "rgb(4, 5, 6)"]);
});

test("a vendor's text and code can't run in the catalog's page", async () => {
  const { page, preview } = await catalog.open("x-hostile", { bypassCSP: true });
  await preview.getByText("Hostile").waitFor();
  expect(await page.title()).toBe("<x-hostile> · Acme");
  expect(await page.locator('main :is(script, [onerror], [href^="javascript"])').count()).toBe(0);
  expect(await page.locator("main").innerText()).toContain("<img src=x onerror=alert(1)>");
});

test("an element that can't load shows the reason beside its docs", async () => {
  const { page } = await catalog.open("x-broken");
  expect(await page.getByRole("alert").innerText()).toContain("No licence key");
  expect(await page.getByRole("table").first().innerText()).toContain("level");
});

test("an HTML import runs", async () => {
  const { preview } = await catalog.open("x-old");
  expect(await preview.locator("x-old").innerText()).toBe("From an HTML import");
});

test("comments: false keeps the vendor's prose out of the site", () => {
  const texts = Object.values(catalog.project.snapshot("site")).join("");
  expect([texts.includes("x-quiet"), /Private prose|More prose/.test(texts)]).toEqual([true, false]);
});

test("the server follows a change, and stops on SIGINT", async () => {
  const app = createProject({ "kit/card.js": card("Before.") }).link(["esbuild"]);
  const child = spawn(process.execPath, [CLI, "catalog", "./kit", "--port", "0"], { cwd: app.folder });
  try {
    const [line] = await once(child.stdout, "data");
    const { page, close } = await openPage(browser(), `${/http:\/\/127\.0\.0\.1:\d+\//.exec(String(line))}#x-card`);
    await page.getByText("Before.").waitFor();
    app.write({ "kit/card.js": card("After.") });
    await page.getByText("After.").waitFor();
    await close();
  } finally {
    child.kill("SIGINT");
  }
  expect(await once(child, "exit")).toEqual([0, null]);
});
