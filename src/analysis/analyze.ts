import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Files } from "../files/files.ts";
import type { ComponentApi } from "../model/library.ts";
import type { LocatedComponent } from "../sources/located-component.ts";

export interface ComponentAnalysis {
  readonly api: ComponentApi;
  readonly warnings: readonly Diagnostic[];
}

export interface AnalyzeOptions {
  readonly files: Files;
  /** Called before each component is read. */
  readonly onProgress?: (component: LocatedComponent, index: number) => void;
}

export declare function analyze(components: readonly LocatedComponent[], options: AnalyzeOptions): ComponentAnalysis[];
