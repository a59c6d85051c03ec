import { expect, test } from "@jest/globals";
import { pathToFileURL } from "node:url";
import { openPage, serve, useBrowser } from "../support/browser.ts";
import { freshClone, succeed } from "../support/clone.ts";
import { commandsIn, filesIn, manualPage } from "../support/manual.ts";
import { Project } from "../support/project.ts";

const browser = useBrowser();

test("the page's commands and code lead from an empty folder to a bound element", async () => {
  const clone = await freshClone();
  const text = manualPage("guides/getting-started").replace(
    "file:///path/to/wrapsmith",
    pathToFileURL(clone.folder).href,
  );
  const project = new Project(filesIn(text));
  for (const command of commandsIn(text)) await succeed(project, "sh", "-c", command);

  const server = await serve(project.path("dist"));
  const { page, errors, close } = await openPage(browser(), server.url);
  try {
    expect(await page.innerText("p")).toBe("Hello, Ada");
    await page.fill("paper-input input", "Grace");
    expect([await page.innerText("p"), errors]).toEqual(["Hello, Grace", []]);
  } finally {
    await Promise.all([close(), server.close()]);
  }
}, 300_000);
