import type ts from "typescript";
import { WrapsmithError, warning, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Files } from "../files/files.ts";
import type { Source } from "../model/members.ts";
import type { HtmlDocument } from "../syntax/html.ts";
import { Packages, pathIn } from "./packages.ts";
import { memoize } from "../syntax/memoize.ts";
import { OutOfMemory } from "../syntax/memory.ts";
import { Resolver } from "./resolver.ts";
import { firstSyntaxError, placeOf, type SyntaxCache } from "../syntax/syntax.ts";
import type { Tracker } from "./tracker.ts";

const ENCODING_REMEDY = "The file is skipped. Save it as UTF-8, or give an HTML file a <meta charset>.";
const SKIP_REMEDY = "The file is skipped. Fix it, or list it under `excludes`.";

/** The files of one run, parsed on first use. One that can't be read is a warning and counts as empty. */
export class Workspace {
  readonly packages: Packages;
  readonly resolver: Resolver;
  /** Problems by the file that has them, so that each component that reaches the file can report them. */
  readonly #problems = new Map<string, Diagnostic[]>();
  readonly #scripts = new Map<string, ts.SourceFile | undefined>();

  readonly #declarationTexts = new Map<string, string | undefined>();

  readonly #sourceOf = memoize((node: ts.Node): Source => {
    const { file, line } = placeOf(node);
    return this.sourceAt(file, line);
  });

  constructor(
    readonly files: Files,
    private readonly syntax: SyntaxCache,
    private readonly tracker?: Tracker,
  ) {
    this.packages = new Packages(files, (problem) => this.warn(problem));
    this.resolver = new Resolver(files, this.packages, tracker);
  }

  warn(problem: Diagnostic): void {
    const file = problem.place?.file ?? "";
    const known = this.problemsIn(file);
    const repeated = known.some(
      ({ message, place }) => message === problem.message && place?.line === problem.place?.line,
    );
    if (!repeated) this.#problems.set(file, [...known, problem]);
  }

  problemsIn(file: string): readonly Diagnostic[] {
    return this.#problems.get(file) ?? [];
  }

  script(file: string): ts.SourceFile | undefined {
    if (!this.#scripts.has(file)) {
      this.#scripts.set(file, this.#checked(this.read(file, (source) => this.syntax.script(file, source))));
    }
    return this.#scripts.get(file);
  }

  inlineScript({ file, steps }: HtmlDocument, index: number): ts.SourceFile | undefined {
    const { text = "", line = 1 } = steps[index] ?? {};
    return this.#checked(this.#guarded(file, () => this.syntax.script(file, text, line, index)));
  }

  document(file: string): HtmlDocument | undefined {
    return this.read(file, (source) => this.syntax.document(file, source));
  }

  read<T>(file: string, parse: (source: string) => T): T | undefined {
    return this.#guarded(file, () => {
      const source = this.#textOf(file);
      return source === undefined ? undefined : parse(source);
    });
  }

  sourceAt(file: string, line: number): Source {
    this.tracker?.uses(file);
    const owner = this.packages.of(file);
    return { package: owner.info.name, file: pathIn(owner, file), line };
  }

  sourceOf(node: ts.Node): Source {
    // The place may be remembered from another component, and this one depends on the file all the same.
    this.tracker?.uses(node.getSourceFile().fileName);
    return this.#sourceOf(node);
  }

  /** Declarations are searched several times, for different words. Tracked files remember their text themselves. */
  #textOf(file: string): string | undefined {
    if (this.tracker || !/\.d\.[cm]?ts$/.test(file)) return this.files.read(file);
    if (!this.#declarationTexts.has(file)) this.#declarationTexts.set(file, this.files.read(file));
    return this.#declarationTexts.get(file);
  }

  #guarded<T>(file: string, parse: () => T): T | undefined {
    try {
      return parse();
    } catch (error) {
      if (error instanceof OutOfMemory) throw error;
      const place = { file, line: 1 };
      if (error instanceof WrapsmithError)
        for (const problem of error.diagnostics) this.warn({ ...problem, severity: "warning" });
      else if (error instanceof RangeError)
        this.warn(warning(place, "The file is nested too deeply to parse.", SKIP_REMEDY));
      else if (error instanceof SyntaxError) this.warn(warning(place, "The file is not valid JSON.", SKIP_REMEDY));
      else throw error;
      return undefined;
    }
  }

  #checked(tree: ts.SourceFile | undefined): ts.SourceFile | undefined {
    const error = tree && firstSyntaxError(tree);
    if (error?.isUndecodable)
      this.warn(warning(error.place, "The file is not UTF-8, and doesn't say what it is.", ENCODING_REMEDY));
    else if (error) this.warn(warning(error.place, `Syntax error: ${error.message}`, SKIP_REMEDY));
    return error ? undefined : tree;
  }
}
