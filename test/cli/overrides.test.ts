import { expect, test } from "@jest/globals";
import { createProject } from "../support/project.ts";

const MANIFEST = `
externals: { IronResizableBehavior: ./types.js }
components:
  - name: "@polymer/paper-input"
    overrides:
      PaperInput:
        $name: TextField
        value: { type: string }
        label: { omit: true }
        validate: { type: '(mode: import("./types.js").Mode) => "ok" | "bad"' }
        rows: { add: true, type: 'import("./types.js").Row[]' }
        $events: { picked: { add: true, type: "CustomEvent<number>" } }
      paper-textarea: { $omit: true }
      IronControlState:
        $name: Control
        disabled: { type: boolean, readonly: true }
  - "@polymer/paper-button"
  - "@polymer/iron-collapse"
`;

const USE = `
import * as out from "./out/index.js";
declare const field: out.TextField, button: out.PaperButton, collapse: out.IronCollapse, control: out.Control;
field.value.toUpperCase();
field.addEventListener("value-changed", (event) => event.detail.value.toUpperCase());
field.addEventListener("picked", (event) => event.detail.toFixed());
field.validate("strict") satisfies "ok" | "bad";
field.rows = [{ id: 1 }];
control.disabled satisfies boolean;
collapse.ownMember satisfies 1;
// @ts-expect-error Omitted, though its behaviour has it.
field.label;
// @ts-expect-error The behaviour's override reaches another component's element.
button.disabled = true;
// @ts-expect-error Omitted.
out.PaperTextarea;
`;

test("overrides and externals on real elements give the types that they ask for", async () => {
  const types = `export type Mode = "strict";\nexport interface Row { id: number }\nexport interface IronResizableBehavior { ownMember: 1 }`;
  const project = createProject({ "comps.yaml": MANIFEST, "types.ts": types, "use.ts": USE }).link(["@polymer"]);
  expect(await project.run(["generate"])).toMatchObject({ status: 0, stderr: "" });
  expect(await project.typeErrors("use.ts")).toBe("");
});
