import path from "node:path";
import type { ComponentAnalysis } from "../analysis/analyze.ts";
import { isHtml } from "../files/is-html.ts";
import type { SyntaxCache } from "../syntax/syntax.ts";
import type { LocatedComponent } from "../sources/located-component.ts";
import { digest } from "./digest.ts";
import { ComponentInputs } from "./component-inputs.ts";
import { globalsDigest, type GlobalUser, globalUsersAmong } from "./global-users.ts";
import { type Inputs, pathOf, type Question } from "./inputs.ts";

interface Entry {
  /** Stands for the component's settings, and for those of the components that it reaches. */
  readonly key: string;
  /** Indexes into `SavedAnalyses.answers`. */
  readonly answers: readonly number[];
  readonly analysis: ComponentAnalysis;
  readonly globalUsers: readonly GlobalUser[];
}

export interface SavedAnalyses {
  readonly answers: readonly (readonly [question: Question, digest: string])[];
  /** With each component's name. */
  readonly entries: readonly (readonly [string, Entry])[];
}

export interface AnalysisRequest {
  readonly components: readonly LocatedComponent[];
  readonly inputs: Inputs;
  readonly syntax: () => Promise<SyntaxCache>;
  readonly onRead?: (component: LocatedComponent, index: number) => void;
}

interface Result {
  readonly analysis: ComponentAnalysis;
  readonly questions: readonly Question[];
  /** Those that were first evaluated in this component's turn. */
  readonly globalUsers: readonly GlobalUser[];
}

/** Analyses the components whose files or settings have changed, and takes the others as they were saved. */
export async function analyzeChanged(
  request: AnalysisRequest,
  saved: SavedAnalyses | undefined,
): Promise<{ readonly analyses: ComponentAnalysis[]; readonly toSave?: () => SavedAnalyses }> {
  const { components, inputs } = request;
  const keyOf = keyMaker(request);
  const entries = new Map(saved?.entries);
  const stands = saved?.answers.map(([question, answer]) => inputs.digestOf(question) === answer) ?? [];
  let kept = components.map((component): Result | undefined => {
    const entry = entries.get(component.info.name);
    if (!saved || !entry?.answers.every((index) => stands[index])) return undefined;
    const result = { ...entry, questions: entry.answers.map((index) => saved.answers[index]![0]) };
    return keyOf(component, result) === entry.key ? result : undefined;
  });
  const savedGlobals = globalsDigest([...entries].map(([name, entry]) => [name, entry.globalUsers]));
  const hasSameGlobals = (results: readonly Result[]): boolean =>
    globalsDigest(results.map((result, index) => [components[index]!.info.name, result.globalUsers])) === savedGlobals;
  if (kept.every((result) => result !== undefined) && hasSameGlobals(kept))
    return { analyses: kept.map(({ analysis }) => analysis) };

  let results = await analyzeRest(request, kept);
  const fresh = results.filter((result, index) => result !== kept[index]);
  const hasNewWarning = components.some(({ info }, index) => {
    const known = new Set(entries.get(info.name)?.analysis.warnings.map(({ message }) => message));
    return results[index]?.analysis.warnings.some(({ message }) => !known.has(message));
  });
  // What a component could not find, another may have put in the global scope.
  const needsAll = hasNewWarning || !hasSameGlobals(results);
  if (fresh.length < results.length && (needsAll || (fresh.some(readsHtml) && kept.some(readsHtml)))) {
    kept = kept.map((result) => (needsAll || readsHtml(result) ? undefined : result));
    results = await analyzeRest(request, kept);
  }
  return { analyses: results.map(({ analysis }) => analysis), toSave: () => pack(request, results, keyOf) };
}

function readsHtml(result: Pick<Result, "questions"> | undefined): boolean {
  return result?.questions.some((question) => question.startsWith("read ") && isHtml(question.slice(-5))) ?? false;
}

async function analyzeRest(request: AnalysisRequest, kept: readonly (Result | undefined)[]): Promise<Result[]> {
  const { components, inputs, onRead } = request;
  const folders = components.map(({ folder }) => inputs.realPath(folder));
  const tracker = new ComponentInputs(inputs, new Set(folders));
  const syntax = await request.syntax();
  const { analyzerOf } = await import("../analysis/analyze.ts");
  const analyzer = analyzerOf(components, { files: tracker, tracker, syntax, onProgress: onRead });
  const lastToRead = kept.lastIndexOf(undefined);
  const turns = folders.map((folder, index) =>
    tracker.onBehalfOf(path.join(folder, "index.js"), () => {
      const skipped = kept[index];
      if (skipped && index < lastToRead) for (const [file] of skipped.globalUsers) analyzer.load(file);
      if (skipped) return skipped;
      const before = analyzer.loaded().length;
      const analysis = analyzer.analyzeAt(index);
      return { analysis, globalUsers: globalUsersAmong(analyzer.loaded().slice(before)) };
    }),
  );
  return turns.map((turn, index) => kept[index] ?? { ...turn, questions: [...tracker.questionsOf(folders[index]!)] });
}

type KeyOf = (component: LocatedComponent, result: Result) => string;

/** Being a component changes how a package is named and imported, also for the components that depend on it. */
function keyMaker({ components, inputs }: AnalysisRequest): KeyOf {
  const declared = components.map(({ folder, info: { name, version, license, origin } }) => {
    return { folder: inputs.realPath(folder), name, version, license, origin };
  });
  const byFolder = new Map<string, typeof declared>();
  const holdersAt = (folder: string): typeof declared => {
    if (!byFolder.has(folder)) {
      const above = path.dirname(folder) === folder ? [] : holdersAt(path.dirname(folder));
      byFolder.set(folder, [...above, ...declared.filter((each) => each.folder === folder)]);
    }
    return byFolder.get(folder)!;
  };
  const byQuestion = new Map<Question, typeof declared>();
  const holdersOf = (question: Question): typeof declared => {
    let holders = byQuestion.get(question);
    if (!holders) byQuestion.set(question, (holders = question.startsWith("read ") ? holdersAt(pathOf(question)) : []));
    return holders;
  };
  return (component, { analysis, questions }) => {
    const reached = new Set(questions.flatMap(holdersOf));
    // A line added to the manifest moves every place below it, and only warnings hold those.
    const withoutPlaces = (key: string, value: unknown): unknown => (key === "place" ? undefined : value);
    const settings = JSON.stringify(component, analysis.warnings.length > 0 ? undefined : withoutPlaces);
    const others = readsHtml({ questions }) ? declared : declared.filter((each) => reached.has(each));
    return digest([settings, inputs.realPath(component.folder), others]);
  };
}

function pack({ components, inputs }: AnalysisRequest, results: readonly Result[], keyOf: KeyOf): SavedAnalyses {
  const indexes = new Map<Question, number>();
  const indexOf = (question: Question): number => indexes.get(question) ?? indexes.set(question, indexes.size).size - 1;
  const entries = components.map((component, index): [string, Entry] => {
    const result = results[index]!;
    const { analysis, questions, globalUsers } = result;
    const entry = { key: keyOf(component, result), answers: questions.map(indexOf), analysis, globalUsers };
    return [component.info.name, entry];
  });
  return { answers: [...indexes.keys()].map((question) => [question, inputs.digestOf(question)]), entries };
}
