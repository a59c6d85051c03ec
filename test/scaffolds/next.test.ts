import { test } from "@jest/globals";
import { useBrowser } from "../support/browser.ts";
import { expectWorkingApp } from "./scaffolded-app.ts";
import { NEXT } from "./scaffolds.ts";

const browser = useBrowser();

test("a stock Next.js app builds, hydrates and binds both ways", () => expectWorkingApp(browser(), NEXT), 400_000);
