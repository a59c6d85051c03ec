import { createProject } from "../support/project.ts";

const SOURCE = `
  import { PolymerElement, html } from "@polymer/polymer";
  import { LitElement, css, html as lit } from "lit";

  /**
   * @slot header
   * @fires card-close
   * @fires toggle-open
   */
  class Card extends LitElement {
    static properties = {
      heading: {}, size: {}, elevation: { type: Number }, items: { attribute: false }, tone: {},
      helpText: { attribute: "help-text" }, disabled: { type: Boolean },
    };
    static styles = css\`:host([compact]) { padding: 0 }\`;
    constructor() {
      super();
      /** @type {"small" | "large"} */
      this.size = "small";
      /** @deprecated Use size. */
      this.tone = "";
    }
    get validity() { return true; }
    get metadata() { return this.getAttributeNames().filter((name) => name.startsWith("meta-")); }
    render() { return lit\`<slot name="header"></slot><slot></slot>\`; }
    firstUpdated() { this.querySelector("[card-dismiss]")?.focus(); }
  }
  customElements.define("wx-card", Card);

  /** @fires item-pick */
  class Field extends PolymerElement {
    static get properties() {
      return {
        value: { type: String, notify: true },
        maxRows: Number,
        invalid: { type: Boolean, readOnly: true, notify: true },
      };
    }
    static get template() { return html\`<input>\`; }
  }
  customElements.define("wx-field", Field);`;

/** An app with wrappers for a Lit element and a Polymer one. */
export async function appWithWidgets() {
  const project = createProject({
    "comps.yaml": "components: [widgets]",
    "node_modules/widgets/package.json": { name: "widgets", version: "1.0.0", type: "module", main: "index.js" },
    "node_modules/widgets/index.js": SOURCE,
  }).link(["@polymer", "lit"]);
  const { status, stderr } = await project.run(["generate"]);
  if (status !== 0) throw new Error(stderr);
  return project;
}
