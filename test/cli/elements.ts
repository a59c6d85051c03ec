import type { FileTree } from "../support/project.ts";

/** A manifest and one local component with two elements. */
export const WIDGETS = {
  "comps.yaml": "components:\n  - name: widgets\n    ref: file:./widgets\n",
  "widgets/ui-dial.js": `/** Turns. */
export class Dial extends HTMLElement {
  static observedAttributes = ["angle"];
  /** @type {number} */
  angle = 0;
  /** @param {number} turns */
  spin(turns) {}
}
customElements.define("ui-dial", Dial);
`,
  "widgets/ui-lamp.js": `customElements.define("ui-lamp", class extends HTMLElement { lit = false; });\n`,
} satisfies FileTree;
