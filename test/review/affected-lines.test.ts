import { beforeAll, expect, test } from "@jest/globals";
import { createProject } from "../support/project.ts";

const widgets = (version: string, source: string) => ({
  "node_modules/widgets/package.json": {
    name: "widgets",
    version,
    type: "module",
    main: "index.js",
    repository: "github:acme/widgets",
  },
  "node_modules/widgets/index.js": source,
});

const OLD = `
  /**
   * @slot footer
   * @csspart title
   * @cssprop --card-gap - The gap.
   * @fires card-close
   */
  class Card extends HTMLElement {
    static observedAttributes = ["size", "tone", "elevation", "heading"];
    /** @type {"s" | "m"} */ size = "s";
    /** @type {string} */ tone = "";
    elevation = 1;
    /** @type {string} */ heading = "";
    /** @type {string} */ state = "";
    collapse() {}
    handleClick() {}
    handleKey() {}
  }
  customElements.define("x-card", Card);
  /** @csspart title */
  class Tile extends HTMLElement { static observedAttributes = ["tone"]; tone = ""; collapse() {} }
  customElements.define("x-tile", Tile);
  customElements.define("x-gone", class extends HTMLElement { open = false; });`;

const NEW = `
  class Card extends HTMLElement {
    static observedAttributes = ["size", "elevation", "heading"];
    /** @type {"s"} */ size = "s";
    elevation = 2;
    /** @type {string | null} */ heading = "";
    /** @type {string} */ get state() { return ""; }
  }
  customElements.define("x-card", Card);
  /** @csspart title */
  class Tile extends HTMLElement { static observedAttributes = ["tone"]; tone = ""; collapse() {} }
  customElements.define("x-tile", Tile);`;

/** A line that ends in `HIT` and names is touched by the changes of those names, and no other line is. */
const APP = {
  "src/page.html": `
    <x-card elevation="1" tone="dark"></x-card> <!-- HIT tone -->
    <x-card elevation="1" size="m"></x-card> <!-- HIT size -->
    <x-card elevation="1" size="s" heading="Hi"></x-card>
    <x-card></x-card> <!-- HIT elevation -->
    <x-card elevation="1" id="main">
      <p slot="footer">Bye</p> <!-- HIT footer -->
    </x-card>
    <x-tile tone="dark"><p slot="footer"></p></x-tile>
    <x-gone> <!-- HIT x-gone -->
    </x-gone>
    <!-- <x-gone tone="dark"></x-gone> -->
    <script>
      document.getElementById("main").collapse(); // HIT collapse
    </script>`,
  "src/theme.css": `
    x-card::part(title) { color: red } /* HIT title */
    x-tile::part(title) { color: red }
    :root { --card-gap: 2px } /* HIT --card-gap */
    x-tile { --card-gap: 2px }
    x-card[tone="dark"] { color: red } /* HIT tone */
    x-card[size="s"], x-tile[tone] { color: red }`,
  "src/typed.ts": `
    import { XCard } from "@/out/x-card.js";
    import { XGone } from "../out/x-gone.js"; // HIT x-gone
    import { XTile } from "../out/index.js";
    import { current } from "./state.js";
    export function use(card: XCard, tile: XTile, other: { tone: string; collapse(): void }) {
      card.tone = "dark"; // HIT tone
      card.size = "m"; // HIT size
      card.size = "s";
      console.log(card.size, card.state);
      card.state = "on"; // HIT state
      card.heading = "Hi";
      console.log(card.heading.length); // HIT heading
      const { tone } = card; // HIT tone
      card.setAttribute("tone", tone); // HIT tone
      card.addEventListener("card-close", () => {}); // HIT card-close
      document.addEventListener("card-close", () => {}); // HIT card-close
      current()?.["collapse"](); // HIT collapse
      card.handleClick(); // HIT handleClick
      tile.collapse(), tile.tone, other.collapse(), other.tone;
      XCard.create({ elevation: 1, tone: "dark" }); // HIT tone
      XCard.create(); // HIT elevation
    }`,
  "src/state.ts": `
    import type { XCard } from "../out/x-card.js";
    export declare function current(): XCard | undefined;`,
  "src/plain.js": `
    const card = document.querySelector("main > x-card.wide");
    card.collapse(); // HIT collapse
    for (const each of document.querySelectorAll("x-card.wide")) each.tone = "dark"; // HIT tone
    document.querySelector("x-tile.wide").collapse();
    document.body.innerHTML = '<x-card elevation="1" tone="dark"></x-card>'; // HIT tone`,
  "src/lit.ts": `
    import { html } from "lit";
    export const view = (tone: string) => html\`<div @card-close=\${() => {}}> <!-- HIT card-close -->
      <x-card elevation="1" .tone=\${tone}></x-card> <!-- HIT tone -->
      <x-card elevation="1" .heading=\${tone}></x-card>
    </div>\`;`,
  "src/react.tsx": `
    import { XCard as Card } from "../out/react/index.js";
    import { XTile, XCard } from "another-kit";
    export const a = <Card elevation={1} tone="dark" />; // HIT tone
    export const b = <Card elevation={1} size="s" onCardClose={() => {}} />; // HIT card-close
    export const c = <XCard tone="dark"><XTile /></XCard>;`,
  "src/View.vue": `
    <script setup lang="ts">
    import { XCard } from "../out/vue/x-card.js";
    </script>
    <template>
      <XCard :elevation="1" :tone="tone"> <!-- HIT tone -->
        <template #footer>Bye</template> <!-- HIT footer -->
      </XCard>
    </template>`,
  "src/angular.ts": `
    import { Component } from "@angular/core";
    @Component({ template: \`<x-card elevation="1" [tone]="tone" (card-close)="close()" />\` }) // HIT tone card-close
    export class View {}`,
};

const project = createProject({
  "comps.yaml": "components: [widgets]",
  "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
  "node_modules/another-kit/package.json": { name: "another-kit", version: "1.0.0" },
  ".gitignore": "build/",
  "build/page.html": `<x-gone></x-gone>`,
  "untouched/page.html": `<x-tile tone="dark"></x-tile>`,
  ...APP,
});

let report;
beforeAll(async () => {
  await project.write(widgets("1.0.0", OLD)).run(["generate", "-o", "old"]);
  await project.write(widgets("2.0.0", NEW)).run(["generate"]);
  report = JSON.parse((await project.run(["diff", "old", "out", "--json", "--app"])).stdout);
});

test.each(Object.keys(APP))("%s", (file) => {
  const want = APP[file].split("\n").flatMap((text, index) => {
    const names = /HIT (.*?)( -->| \*\/|$)/.exec(text)?.[1];
    return names ? `${index + 1} ${names}` : [];
  });
  const lines = report.affected.filter((line) => line.file === file);
  expect(
    lines.map(({ line, changes }) => `${line} ${[...new Set(changes.map(({ name }) => name))].join(" ")}`),
  ).toEqual(want);
});

test("ignored and generated files are not the app's", () => {
  expect(report.affected.filter(({ file }) => !file.startsWith("src/"))).toEqual([]);
});

test("an event handler is an internal, unless the app calls it", () => {
  const handlers = report.changes.filter(({ name }) => name.startsWith("handle"));
  expect(handlers.map(({ name, impact, internal }) => [name, impact, internal])).toEqual([
    ["handleClick", "breaking", undefined],
    ["handleKey", "documentation", true],
  ]);
});

test("the report starts with the lines, and links to the releases", async () => {
  const { stdout } = await project.run(["diff", "old", "out", "--app", "src/View.vue"]);
  expect(stdout).toMatch(
    /^Breaking changes touch 2 lines of your app:\n\n {2}src\/View.vue:6:29 {2}<XCard .*\n {4}<x-card> property tone was removed\n/,
  );
  expect(stdout).toContain("widgets: 1.0.0 → 2.0.0 (https://github.com/acme/widgets/releases)");
});

test("it says so when no line is touched, and warns of a file that it can't read", async () => {
  project.write({ "untouched/broken.js": "const = 1;" });
  const { stdout, stderr } = await project.run(["diff", "old", "out", "--app", "untouched"]);
  expect(stdout).toMatch(/^No breaking change touches a line of your app\.\n/);
  expect(stderr).toContain("untouched/broken.js:1:7");
});
