// The code that the bindings run in an app lies in each target's `support` folder, where it is checked like any other
// source. It is copied into the output, and a user's template named "react/component.ts" still takes its place.

import type { AppSettings } from "../../src/model/app-settings.ts";
import { withExtension } from "../shared/module-scope.ts";

const SUPPORT_FILE = /^([^/]+)\/support\/([^/]+\.(?:ts|svelte))$/;
const RELATIVE_IMPORT = / from "\.[\w./-]*\/([\w-]+\.ts)"/g;

export interface SupportView extends Pick<AppSettings, "importExtension"> {
  /** The output is JavaScript, in which Angular's classes are written half compiled. */
  readonly precompiled: boolean;
}

/** The template name of a file below generators/, if it is support code. */
export function supportTemplateName(file: string): string | undefined {
  // Several targets share this file, and users' templates know it by React's name.
  if (file === "bindings/support/binding.ts") return "react/binding.ts";
  return SUPPORT_FILE.test(file) ? file.replace(SUPPORT_FILE, "$1/$2") : undefined;
}

/** The text for the output, where all of a framework's support code shares one folder. */
export function supportText(source: string, { precompiled, importExtension }: SupportView): string {
  const text = source
    .replaceAll("\r\n", "\n")
    .replace(RELATIVE_IMPORT, (_, name: string) => ` from "./${withExtension(name, importExtension)}"`);
  return precompiled ? text.replace(/^@Directive\(\)\n|(?<=^import \{[^}]*)\bDirective,\s*/gm, "") : text;
}
