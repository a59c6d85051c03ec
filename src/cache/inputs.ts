import fs from "node:fs";
import path from "node:path";
import { disk, type EntryKind, type Files, type FolderEntry } from "../files/files.ts";
import { digest } from "./digest.ts";
import { type Answer, answersIn, type Group, groupOf, groupsIn, type Ledger, ledgerOf } from "./ledger.ts";
import { Stamps } from "./stamp.ts";

/** The methods of `Files`, and `entry`, which is `kind` without following a link. */
export type Verb = keyof Files | "entry";

/** Something that a run wanted to know of the disk. */
export type Question = `${Verb} ${string}`;

interface Finding {
  readonly witness: string;
  readonly stamp: string | undefined;
  /** A finding from a ledger has only its digest. */
  readonly outcome?: { readonly value?: unknown; readonly error?: unknown };
  readonly isLink?: boolean;
  digest?: string;
}

export const verbOf = (question: Question): Verb => question.slice(0, question.indexOf(" ")) as Verb;
export const pathOf = (question: Question): string => question.slice(question.indexOf(" ") + 1);

/** The disk as one run saw it. It asks each question once, and remembers the answer, also when that was "nothing". */
export class Inputs implements Files {
  readonly #findings = new Map<Question, Finding>();
  readonly #stamps = new Stamps();
  readonly #listed = new Map<string, ReadonlyMap<string, FolderEntry["kind"]>>();
  #earlier: ReadonlyMap<Question, Finding> = new Map();

  /** Takes over the answers of an earlier run, as far as their witnesses are unchanged. */
  constructor(earlier?: Inputs | Ledger) {
    if (earlier instanceof Inputs) this.#earlier = earlier.#findings;
    else if (earlier) this.#earlier = findingsIn(earlier);
  }

  read(file: string): string | undefined {
    return this.#valueOf(`read ${file}`) as string | undefined;
  }

  kind(file: string): EntryKind | undefined {
    return this.#valueOf(`kind ${file}`) as EntryKind | undefined;
  }

  entry(file: string): FolderEntry["kind"] | undefined {
    return this.#valueOf(`entry ${file}`) as FolderEntry["kind"] | undefined;
  }

  list(folder: string): readonly FolderEntry[] {
    const entries = this.#valueOf(`list ${folder}`) as readonly FolderEntry[];
    if (!this.#listed.has(folder)) this.#listed.set(folder, new Map(entries.map(({ name, kind }) => [name, kind])));
    return entries;
  }

  realPath(file: string): string {
    return this.#valueOf(`realPath ${file}`) as string;
  }

  get questions(): Iterable<Question> {
    return this.#findings.keys();
  }

  isLink(question: Question): boolean {
    return this.#findings.get(question)?.isLink ?? false;
  }

  /** Short text that differs if the answer does. */
  digestOf(question: Question): string {
    return digestIn(this.#findings.get(question) ?? this.#find(question, false));
  }

  toGroups(): Group[] {
    const groups = new Map<string, { readonly stamp: string | null; readonly answers: Answer[] }>();
    for (const [question, finding] of this.#findings) {
      const file = pathOf(question);
      const key = finding.stamp && file.startsWith(finding.witness) ? finding.witness : "";
      if (!groups.has(key)) groups.set(key, { stamp: key ? finding.stamp! : null, answers: [] });
      groups.get(key)!.answers.push([verbOf(question), file.slice(key.length), digestIn(finding)]);
    }
    return [...groups].map(([witness, { stamp, answers }]) => groupOf(witness, stamp, answers));
  }

  /** Whether the disk would now answer any question otherwise. */
  hasChanged(): boolean {
    const now = new Inputs(this);
    for (const [question, finding] of this.#findings) {
      const found = now.#find(question, false);
      if (found === finding) continue;
      if (digestIn(found) !== digestIn(finding)) return true;
      // The new stamp spares the next look this question.
      this.#findings.set(question, found);
    }
    return false;
  }

  #valueOf(question: Question): unknown {
    const { value, error } = this.#findings.get(question)?.outcome ?? this.#find(question, true).outcome!;
    if (error) throw error;
    return value;
  }

  #find(question: Question, needsValue: boolean): Finding {
    const earlier = this.#earlier.get(question);
    const stands =
      earlier?.stamp && (earlier.outcome || !needsValue) && this.#stamps.of(earlier.witness) === earlier.stamp;
    const finding = stands ? earlier : this.#ask(verbOf(question), pathOf(question));
    this.#findings.set(question, finding);
    return finding;
  }

  /** A stamp is always taken before the answer, so an edit between the two shows in the next run. */
  #ask(verb: Verb, file: string): Finding {
    const folder = verb === "list" ? file : path.dirname(file);
    let [witness, stamp] = [folder, this.#stamps.of(folder)];
    try {
      if (verb === "list") return { witness, stamp, outcome: { value: disk.list(file) } };
      const listed = this.#listed.get(folder)?.get(path.basename(file));
      const entry = listed ?? entryAt(file);
      let value: unknown = verb === "realPath" ? file : verb === "read" ? undefined : entry;
      if (verb === "read" && entry) {
        [witness, stamp] = [file, this.#stamps.of(file)];
        value = disk.read(file);
      } else if (entry === "link" && verb !== "entry") {
        // The folder knows nothing of what its links lead to.
        stamp = undefined;
        value = disk[verb](file);
      } else if (verb === "realPath" && entry) {
        value = listed && stamp ? path.join(this.realPath(folder), path.basename(file)) : disk.realPath(file);
      }
      return { witness, stamp, outcome: { value }, isLink: entry === "link" };
    } catch (error) {
      return { witness, stamp: undefined, outcome: { error } };
    }
  }
}

function entryAt(file: string): FolderEntry["kind"] | undefined {
  try {
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : stats?.isSymbolicLink() ? "link" : undefined;
  } catch {
    return undefined;
  }
}

function digestIn(finding: Finding): string {
  if (finding.digest !== undefined) return finding.digest;
  const { value, error } = finding.outcome ?? {};
  const isShort = value === undefined || value === "file" || value === "folder";
  return (finding.digest = error ? `failed: ${String(error)}` : isShort ? (value ?? "") : digest(value));
}

function findingsIn(ledger: Ledger): Map<Question, Finding> {
  const findings = new Map<Question, Finding>();
  for (const group of groupsIn(ledger)) {
    const { witness, stamp } = group;
    for (const [verb, rest, digest] of answersIn(group))
      findings.set(`${verb} ${witness}${rest}`, { witness, stamp: stamp ?? undefined, digest });
  }
  return findings;
}

/** `undefined` if an answer has changed. Otherwise the ledger itself, or a copy with the stamps that were renewed. */
export function confirm(ledger: Ledger): Ledger | undefined {
  const [groups, stamps, now] = [groupsIn(ledger), new Stamps(), new Inputs()];
  const doubtful = new Set(groups.filter(({ witness, stamp }) => !stamp || stamps.of(witness) !== stamp));
  for (const group of doubtful) {
    for (const [verb, rest, digest] of answersIn(group))
      if (now.digestOf(`${verb} ${group.witness}${rest}`) !== digest) return undefined;
  }
  const renewed = now.toGroups();
  // A busy folder such as the home folder is never current for long, and asking again is as cheap as its stamp.
  const isWorthSaving = renewed.some(
    (group) => group.stamp && answersIn(group).some(([verb, rest]) => verb === "read" && !rest),
  );
  return isWorthSaving ? ledgerOf([...groups.filter((group) => !doubtful.has(group)), ...renewed]) : ledger;
}
