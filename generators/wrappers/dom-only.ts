import { NOTICE } from "../shared/header.ts";
import { specifierOf } from "../shared/module-scope.ts";
import { memberKey, stringLiteral } from "../shared/text.ts";
import type { PlannedFile, TargetContext, VendorImports } from "../target.ts";
import type { DomOnlyView } from "./views.ts";

/** The export under which the two files give all of a vendor's module. */
const WHOLE_MODULE = "$module";

interface Redirect {
  readonly stem: string;
  readonly names: Set<string>;
}

/**
 * Keeps vendors' code from running where there is no DOM. A static import can't be conditional, so a wrapper imports a
 * small module that awaits the vendor's only if there is a `document`. Bundlers for the browser swap that for a twin
 * with a static import, as the `browser` field tells them to, so an app's bundle is as it would be without either.
 */
export class DomOnlyImports implements VendorImports {
  readonly #redirects = new Map<string, Redirect>();
  readonly wholeModule: string = WHOLE_MODULE;

  redirect(importer: string, module: string, exported?: string): string {
    const key = `${importer}\0${module}`;
    const redirect = this.#redirects.get(key) ?? { stem: this.#freeStem(importer), names: new Set() };
    this.#redirects.set(key, redirect);
    if (exported !== undefined) redirect.names.add(exported);
    return `./${redirect.stem}.js`;
  }

  files(context: TargetContext): PlannedFile[] {
    const files = [...this.#redirects].flatMap(([key, { stem, names }]): PlannedFile[] => {
      const path = `${stem}.ts`;
      const data: DomOnlyView = {
        vendor: stringLiteral(specifierOf(context, path, key.slice(key.indexOf("\0") + 1))),
        twin: stringLiteral(specifierOf(context, path, `./${twinOf(stem)}.js`)),
        wholeModule: names.has(WHOLE_MODULE) ? WHOLE_MODULE : undefined,
        exports: [...names]
          .filter((name) => name !== WHOLE_MODULE)
          .map((name, index) => ({ local: `export${index + 1}`, key: memberKey(name), name: stringLiteral(name) })),
      };
      return [
        { path, template: "wrappers/dom-only", data },
        { path: `${twinOf(stem)}.ts`, template: "wrappers/dom-only-browser", data },
      ];
    });
    // A package's own package.json gets the field.
    if (context.packageName !== undefined) return files;
    const written = files.map(({ path }) => path.replace(/ts$/, context.emit));
    const json = { "//": NOTICE, type: "module", ...browserField(written) };
    return [...files, { path: "package.json", json, optional: true }];
  }

  #freeStem(importer: string): string {
    const stem = `dom-only/${importer.replace(/\.ts$/, "")}`;
    const count = [...this.#redirects.keys()].filter((key) => key.startsWith(`${importer}\0`)).length;
    return count ? `${stem}~${count + 1}` : stem;
  }
}

function twinOf(stem: string): string {
  return `${stem}~browser`;
}

/** The swaps for the output's package.json, given the paths of the files that are written. */
export function browserField(files: readonly string[]): { readonly browser?: Record<string, string> } {
  const swaps = files.flatMap((file) => {
    const [, stem, extension] = /^(dom-only\/.*)~browser\.([jt]s)$/.exec(file) ?? [];
    // esbuild looks a path up as it is written, and Vite as it is resolved.
    return stem ? ["js", extension].map((each) => [`./${stem}.${each}`, `./${file}`]) : [];
  });
  return swaps.length > 0 ? { browser: Object.fromEntries(swaps) } : {};
}
