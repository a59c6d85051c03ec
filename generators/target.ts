import type { AppSettings } from "../src/model/app-settings.ts";
import type { ComponentInfo, ElementApi, Library, PackageInfo } from "../src/model/library.ts";
import type { Input } from "./bindings/element-inputs.ts";

/** Puts a module of the output between a generated file and a vendor's code. */
export interface VendorImports {
  /** The module to import in place of `module`. It has the export that is named. */
  redirect(importer: string, module: string, exported?: string): string;
  /** The export to name for all of the vendor's module. */
  readonly wholeModule: string;
}

/** All that a target sees. */
export interface TargetContext extends AppSettings {
  readonly library: Library;
  /** With "js", each `.ts` and `.tsx` file that a target plans becomes a `.js` and a `.d.ts` file. */
  readonly emit: "ts" | "js";
  /** Set when the output is a package. */
  readonly packageName?: string;
  /** Set while server-safe wrappers are planned. */
  readonly vendorImports?: VendorImports;
  /** A local file's absolute path, made relative to the output folder, with forward slashes. */
  fromOutput(absolute: string): string;
  /** The same, relative to the manifest's folder. */
  fromProject(absolute: string): string;
  componentOf(item: { readonly component: string }): ComponentInfo;
  /** Tells the user of something that the target leaves out. */
  warn(message: string, remedy: string): void;
}

interface PlannedPath {
  /** Below the output folder, with forward slashes. Every target but the wrappers keeps to a folder of its name. */
  readonly path: string;
  /** The packages to name in the header. Each file whose format has comments gets a header. */
  readonly from?: readonly PackageInfo[];
  /** The user's own file at this path takes precedence, and is no error. */
  readonly optional?: boolean;
}

/**
 * A file to write. `template` is a path below generators/ without ".hbs", such as "wrappers/element"; it can use the
 * other templates as partials under the same names. Nothing in `data` is escaped for you: see shared/text.ts.
 * Under `emit: js`, exports must have the annotations that `isolatedDeclarations` asks for.
 */
export type PlannedFile = PlannedPath &
  ({ readonly template: string; readonly data: object } | { readonly text: string } | { readonly json: unknown });

type Ranges = Readonly<Record<string, string | undefined>>;

/** One kind of output. */
export interface Target {
  readonly name: string;
  /** A generator lets the first files be formatted while the rest are planned. */
  files(context: TargetContext): Iterable<PlannedFile>;
  /** For a framework: what its templates can set on the element, and by which names. The catalog prints code from it. */
  inputsOf?(element: ElementApi): readonly Input[];
  /** What the files import from the app. In a package they become optional peer dependencies. */
  readonly peerDependencies?: Ranges | ((app: AppSettings) => Ranges);
  /** Fields to add to a package's package.json, such as "web-types". */
  readonly packageFields?: Readonly<Record<string, unknown>>;
}
