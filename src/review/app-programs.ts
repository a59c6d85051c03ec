import path from "node:path";
import ts from "typescript";
import type { AppFile } from "../app-uses/app-file.ts";

/** A script file, or a script inside a page or a component. */
export interface AppScript {
  readonly file: AppFile;
  /** Where it starts in the file. */
  readonly offset: number;
  /** The file's path. For a script inside another file, that and a script's extension. */
  readonly name: string;
  readonly text: string;
}

export interface AppProgram {
  readonly checker: ts.TypeChecker;
  readonly trees: ReadonlyMap<AppScript, ts.SourceFile>;
}

/** Only the types of expressions are wanted, so the most lenient settings serve every app. */
const OPTIONS: ts.CompilerOptions = {
  allowJs: true,
  noEmit: true,
  strict: true,
  types: [],
  jsx: ts.JsxEmit.Preserve,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
};

/** Type-checked programs of the scripts and what they import, one for each `tsconfig.json`. */
export function* programsOf(scripts: readonly AppScript[]): Generator<AppProgram> {
  const byConfig = new Map<string | undefined, AppScript[]>();
  for (const script of scripts) {
    const config = ts.findConfigFile(path.dirname(script.name), ts.sys.fileExists);
    byConfig.set(config, [...(byConfig.get(config) ?? []), script]);
  }
  for (const [config, members] of byConfig) yield programOf(members, { ...OPTIONS, ...pathOptions(config) });
}

function programOf(scripts: readonly AppScript[], options: ts.CompilerOptions): AppProgram {
  // A file can hold several scripts.
  const nameOf = ({ name, offset }: AppScript): string => (offset ? name.replace(/\w+$/, `${offset}.$&`) : name);
  const texts = new Map(scripts.map((script) => [path.resolve(nameOf(script)), script.text]));
  const host = ts.createCompilerHost(options, true);
  const { readFile } = host;
  host.readFile = (name) => texts.get(path.resolve(name)) ?? readFile(name);
  const program = ts.createProgram([...texts.keys()], options, host);
  const trees = scripts.flatMap((script) => {
    const tree = program.getSourceFile(nameOf(script));
    return tree ? [[script, tree] as const] : [];
  });
  return { checker: program.getTypeChecker(), trees: new Map(trees) };
}

/** The app's aliases for imports. Vite's templates keep them in a file that `tsconfig.json` refers to. */
function pathOptions(config: string | undefined, isReferenced = false): ts.CompilerOptions {
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => undefined };
  const parsed = config ? ts.getParsedCommandLineOfConfigFile(config, undefined, host) : undefined;
  const { paths, baseUrl, pathsBasePath } = parsed?.options ?? {};
  if (paths || baseUrl) return { paths, baseUrl, pathsBasePath };
  const referenced = isReferenced ? [] : (parsed?.projectReferences ?? []).map(ts.resolveProjectReferencePath);
  return referenced.map((each) => pathOptions(each, true)).find((each) => each.paths) ?? {};
}
