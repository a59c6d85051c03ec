export { type Diagnostic, type Place, WrapsmithError } from "./diagnostics/diagnostic.ts";
export { toCustomElementsManifest } from "./model/cem/write.ts";
export type { Change, Impact, SubjectKind } from "./model/diff/change.ts";
export type { AffectedLine, ApiDiff, VersionChange } from "./model/diff/diff-libraries.ts";
export type * from "./model/library.ts";
export type * from "./model/members.ts";
export { printType, type TypeImport, type TypeRef, type TypeText } from "./model/type-ref.ts";
export {
  buildCatalog,
  type BuildCatalogOptions,
  type CatalogEvent,
  type CatalogOptions,
  type CatalogReport,
  serveCatalog,
  type ServeCatalogOptions,
} from "./operations/catalog.ts";
export { check, type CheckOptions } from "./operations/check.ts";
export type { CheckFinding, CheckReport, CheckRule } from "./check/finding.ts";
export { diff, type DiffOptions, type DiffReport } from "./operations/diff.ts";
export { deps, type DepsOptions, type DepsReport } from "./operations/deps.ts";
export type { Requirement } from "./app-imports/requirement.ts";
export { generate } from "./operations/generate.ts";
export type { GenerateOptions, Report } from "./pipeline/generate-options.ts";
export { init, type InitOptions, type InitReport } from "./operations/init.ts";
export { inspect, type Inspection, type InspectOptions } from "./operations/inspect.ts";
export { observe, type ObserveOptions } from "./operations/observe.ts";
export type { ComponentReport, ObserveReport } from "./observe/observe-report.ts";
export type { ManifestOptions } from "./pipeline/open-manifest.ts";
export { formatDiff } from "./reports/diff-report.ts";
export type { ReportFormat } from "./reports/markup.ts";
export { formatVerification } from "./reports/verify-report.ts";
export type { Progress, RunOptions } from "./pipeline/run-options.ts";
export { update, type UpdateOptions, type UpdateReport } from "./operations/update.ts";
export { verify, type VerifyOptions } from "./operations/verify.ts";
export type { VerifyReport } from "./verify/verify-report.ts";
export type { Mismatch, MismatchKind } from "./verify/mismatch.ts";
export { watch, type WatchEvent, type WatchOptions } from "./operations/watch.ts";
export type * from "../generators/own/data.ts";
export type * from "../generators/wrappers/views.ts";
