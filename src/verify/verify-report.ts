import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { DescribedElement } from "../model/cem/read-types.ts";
import type { Claim, Mismatch, Verdict } from "./mismatch.ts";

export interface VerifyReport {
  /** How many elements were loaded. */
  readonly elements: number;
  /** How many of the wrappers' claims the elements bore out. */
  readonly confirmed: number;
  readonly undecided: readonly (Claim & { readonly tag: string })[];
  readonly mismatches: readonly Mismatch[];
  /** The components with a mismatch that `observe` would correct. Absent if there is none. */
  readonly toObserve?: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** `verdicts` has one for each element. */
export function reportOf(
  elements: readonly DescribedElement[],
  verdicts: readonly Verdict[],
  warnings: readonly Diagnostic[],
): VerifyReport {
  const results = elements.map(({ tag, component = "" }, index) => ({ tag, component, ...verdicts[index]! }));
  return {
    elements: elements.length,
    confirmed: results.reduce((sum, { confirmed }) => sum + confirmed.length, 0),
    undecided: results.flatMap(({ tag, undecided }) => undecided.map((claim) => ({ tag, ...claim }))),
    mismatches: results.flatMap(({ tag, component, contradicted }) =>
      contradicted.map((each) => ({ component, tag, ...each })),
    ),
    warnings,
  };
}
