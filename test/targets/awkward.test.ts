import { describe, expect, test } from "@jest/globals";
import type { Library } from "../../src/model/library.ts";
import { element, event, library, property } from "../support/model.ts";
import { writeWrappers } from "../support/output.ts";
import { hardLibrary, VENDOR_FILES } from "../wrappers/hard-library.ts";
import { App } from "./app.ts";

const TEXT = "*/ export const escaped = true; /* `${text}` {{text}} \"'\n@ts-expect-error";
const NAMES = `key ref children class className style is slot modelValue modelModifiers valueModifiers valueChange
  onInput onVnodeMounted $el $link nativeElement writeValue ngOnInit constructor __proto__ elementKey a-b aB a.b
  a:b größe 2d new defaultValue`.split(/\s+/);
const EVENTS = [
  "input",
  "a-b",
  "aB",
  "a:b",
  "a.b",
  "::",
  "",
  "update:value",
  "valueChange",
  "key",
  "__proto__",
  'it"s\\',
];

/** Names that the frameworks or the generated code use themselves. */
function frameworkLibrary(): Library {
  const all = { import: { format: "module", path: "widgets/all.js" } } as const;
  const described = { description: TEXT, deprecated: TEXT };
  const changing = { ...described, default: "*/", changeEvents: ["input", "undeclared"] };
  const classNames = `Props Own Slots Handler Instance Slot ReactElement createComponent Input Key Pick Host JSX
    SPEC core input CustomTags ElementDirective Element Control AllNamesProps AllNamesWrapper`.split(/\s+/);
  return library({
    elements: [
      element("all-names", {
        ...all,
        ...described,
        properties: [
          ...[...NAMES, "value"].map((name) => property(name, "string", changing)),
          property("owner", '{ self: "this" } | this | ((this: Window) => void)'),
        ],
        attributes: ["for", "x-y", "x:y", "key", "hidden", "aria-label"].map((name) => ({ name, ...described })),
        events: EVENTS.map((name) => ({ ...event(name, "CustomEvent<1>"), ...described })),
        slots: ["", "default", "a b", "__proto__", '"'].map((name) => ({ name, ...described })),
      }),
      element("größe-wähler", all),
      ...classNames.map((className, index) =>
        element(`named-${index}`, {
          ...all,
          className,
          properties: [property("value", "string", changing)],
          events: [event("go")],
        }),
      ),
    ],
  });
}

const ANGULAR_USE = `
  import { Component } from "@angular/core";
  import { AllNamesDirective, GrößeWählerDirective, MyChartDDirective } from "./out/angular/index.js";
  @Component({
    imports: [AllNamesDirective, GrößeWählerDirective, MyChartDDirective],
    template: \`
      <all-names [key]="text" [(größe)]="text" [2d]="text" [writeValue]="text" [elementClass]="text" [for]="text" (aB2)="$event.detail" />
      <my-chart.d myChartD />
      <div grU246U223eWU228hler></div>\`,
  })
  export class Use { text = ""; }`;

describe.each(["ts", "js"] as const)("with emit: %s", (emit) => {
  test("every target compiles, whatever a vendor's names and text", async () => {
    const app = new App().write({ ...VENDOR_FILES, "use.ts": ANGULAR_USE });
    const [hard, more] = [hardLibrary(app.folder), frameworkLibrary()];
    const both = { ...hard, elements: [...hard.elements, ...more.elements] };
    const warnings: string[] = [];
    const warn = ({ message }: { message: string }) => void warnings.push(message);
    await writeWrappers(app.folder, both, { emit, warn, targets: ["react", "vue", "angular", "editor"] });
    expect(warnings).toContainEqual(expect.stringContaining(`<input is="seat-input"> has no Angular directive`));
    app.configure(["out/**/*.ts", "use.ts"], {
      experimentalDecorators: true,
      skipLibCheck: emit === "ts",
      skipDefaultLibCheck: true,
    });
    expect(await app.shell("ngc")).toBe("");
  });
});
