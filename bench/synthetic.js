import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { linkWrapsmith, ROOT } from "./libraries.js";

export const CHAIN_DEPTH = 10;
const ELEMENTS_PER_CHAIN = 50;

function members(name) {
  return `
    static get properties() {
      return {
        /** The text of ${name}. */
        ${name}Text: { type: String, attribute: "${name}-text" },
        /** Whether ${name} is open. */
        ${name}Open: { type: Boolean, attribute: "${name}-open", reflect: true },
      };
    }

    /** @param {boolean} force */
    ${name}Toggle(force) {
      this.${name}Open = force;
      this.dispatchEvent(new CustomEvent("${name}-toggle", { detail: { open: this.${name}Open } }));
    }`;
}

function mixin(chain, depth) {
  const inner = `Chain${chain}Level${depth - 1}`;
  return `${depth > 0 ? `import { ${inner} } from "./${inner}.js";` : ""}
export const Chain${chain}Level${depth} = (base) =>
  class extends ${depth > 0 ? `${inner}(base)` : "base"} {${members(`level${depth}`)}
  };`;
}

function element(index) {
  const outer = `Chain${Math.floor(index / ELEMENTS_PER_CHAIN)}Level${CHAIN_DEPTH - 1}`;
  return `import { html, LitElement } from "lit";
import { ${outer} } from "./mixins/${outer}.js";

/** Element number ${index}. */
export class ManyItem${index} extends ${outer}(LitElement) {${members("own")}

    render() {
      return html\`<div part="base"><slot></slot></div>\`;
    }
}
customElements.define("many-item${index}", ManyItem${index});`;
}

/** An app with a library of this many Lit elements, each on a chain of mixins. The chains grow in number with them. */
export function syntheticApp(count) {
  const folder = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "wrapsmith-bench-scale-"));
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), `${text}\n`);
  };
  write("package.json", '{ "private": true, "type": "module" }');
  write("comps.yaml", "components:\n  - many");
  write("node_modules/many/package.json", '{ "name": "many", "version": "1.0.0", "type": "module" }');
  for (let index = 0; index < count; index++) write(`node_modules/many/many-item${index}.js`, element(index));
  for (let chain = 0; chain < count / ELEMENTS_PER_CHAIN; chain++) {
    for (let depth = 0; depth < CHAIN_DEPTH; depth++)
      write(`node_modules/many/mixins/Chain${chain}Level${depth}.js`, mixin(chain, depth));
  }
  fs.symlinkSync(path.join(ROOT, "node_modules/lit"), path.join(folder, "node_modules/lit"), "junction");
  linkWrapsmith(folder);
  return folder;
}

const USES_PER_FILE = 20;

/** Writes HTML pages and Lit templates in turn, each with one misspelt attribute. Gives their folder's name. */
export function markupFiles(folder, count, elementCount) {
  const name = `src-${count}`;
  fs.mkdirSync(path.join(folder, name));
  for (let index = 0; index < count; index++) {
    const uses = Array.from({ length: USES_PER_FILE }, (_, use) => {
      const tag = `many-item${(index + use) % elementCount}`;
      return `<div class="row"><${tag} ${use === 0 ? "own-txet" : "own-text"}="a" level3-open></${tag}></div>`;
    }).join("\n");
    const script = `import { html } from "lit";\nexport const view = () => html\`${uses}\`;`;
    fs.writeFileSync(path.join(folder, name, `${index}.${index % 2 ? "ts" : "html"}`), index % 2 ? script : uses);
  }
  return name;
}
