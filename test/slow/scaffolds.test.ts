import { test } from "@jest/globals";
import { expectWorkingApp } from "../scaffolds/scaffolded-app.ts";
import { SCAFFOLDS } from "../scaffolds/scaffolds.ts";
import { useBrowser } from "../support/browser.ts";

const browser = useBrowser();

test.each(SCAFFOLDS)("$section ($libraries) builds and binds both ways", (scaffold) =>
  expectWorkingApp(browser(), scaffold),
);
