import type ts from "typescript";
import type { StopReason } from "../evaluator/machine.ts";
import type { Obj, Value } from "../evaluator/values.ts";
import type { HtmlContainer, HtmlDocument } from "../syntax/html.ts";
import type { Package } from "./packages.ts";

/** One call that defines a custom element. */
export interface Registration {
  readonly tag: Value;
  readonly element: Value;
  readonly extends?: string;
  /** The outermost call that led to it. */
  readonly site?: ts.Node;
  /** The innermost one, which is usually `customElements.define(…)`. */
  readonly call?: ts.Node;
  /** The `this` of the function that made the call; frameworks keep what they know of the element there. */
  readonly registrar?: Value;
  /** The code has first asked the registry whether the tag is taken. */
  readonly isGuarded?: boolean;
  /** It is made only under a condition that is not known. */
  readonly isDoubtful?: boolean;
  readonly container?: HtmlContainer;
  readonly module: Module;
}

/** A statement of a file, or of a file inside a bundle, whose evaluation ended early, so that what it defines may be missing. */
export interface Stop {
  readonly reason: StopReason;
  readonly line: number;
  readonly statement?: ts.Statement;
}

export interface Import {
  readonly specifier: string;
  /** `undefined` if it can't be found. */
  readonly file: string | undefined;
  readonly line: () => number;
  /** It binds no name. */
  readonly forEffect: boolean;
}

/** An evaluated file: a module, a classic script or an HTML import. */
export class Module {
  readonly imports: Import[] = [];
  readonly exports = new Map<string, () => Value>();
  /** The files of its `export * from`. */
  readonly stars: string[] = [];
  readonly registrations: Registration[] = [];
  readonly stops: Stop[] = [];
  /** It, or one of its inline scripts, couldn't be read or parsed. The workspace has the reason. */
  isSkipped = false;
  tree: ts.SourceFile | undefined;
  document: HtmlDocument | undefined;
  /** CommonJS's `module`. */
  commonJs: Obj | undefined;
  namespace: Obj | undefined;

  constructor(
    readonly file: string,
    readonly owner: Package,
  ) {}
}
