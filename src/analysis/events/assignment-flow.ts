import ts from "typescript";
import { Unknown } from "../../evaluator/values.ts";
import { memoize } from "../../syntax/memoize.ts";
import { MemberCode } from "./member-code.ts";
import { UPDATES, watchersOf, watchedBy } from "./property-watchers.ts";
import { actionOf, contains, follows } from "./execution-order.ts";
import { usesIn, type Listener, type MemberUse } from "./member-uses.ts";
import type { Evidence } from "../evidence/evidence.ts";

/** A use of a member, or the sending of an event. */
type Act = MemberUse | { readonly kind: "send"; readonly name: string; readonly node: ts.Node; readonly isOwn: true };

/** Stands for an event that is passed on under whatever name it came with. */
export const RELAYED = "*";

/** What an act leads to, each with the number of calls and reactions on the way. */
export interface Effects {
  readonly writes: Map<string, number>;
  readonly sends: Map<string, number>;
}

/** Code assigns `property`, and then these events follow. */
export interface Assignment {
  readonly property: string;
  readonly events: ReadonlyMap<string, number>;
  /** Other code of the element calls this method, and may send an event afterwards. */
  readonly isCalled: boolean;
}

const MAX_DISTANCE = 6;

/** What these assign are starting values, and nothing that a user did. */
const SETUP =
  /^(constructor|(connected|disconnected|created|attached|detached|adopted|attributeChanged|formDisabled)Callback|firstUpdated|component(Will|Did)Load|created|ready|attached|detached)$/;

const merge = (into: Map<string, number>, from: ReadonlyMap<string, number>, further = 0): void => {
  for (const [name, distance] of from) {
    if (distance + further <= MAX_DISTANCE) into.set(name, Math.min(into.get(name) ?? Infinity, distance + further));
  }
};

/** Follows an element's code from where it assigns a property to where it sends an event. */
export class AssignmentFlow {
  readonly #code: MemberCode;
  readonly #names: ReadonlyMap<ts.Node, string>;
  readonly #sends = new Map<ts.Node, Act[]>();
  readonly #reactions = new Map<string, Act[]>();
  readonly #effects = new Map<string, Effects>();
  readonly #templates: ts.Node[];

  constructor(
    evidence: Evidence,
    /** The property that each attribute sets. */
    private readonly attributes: ReadonlyMap<string, string>,
  ) {
    this.#templates = (evidence.reading.markup ?? []).flatMap(
      (value) => (value instanceof Unknown && value.node) || [],
    );
    this.#code = new MemberCode(evidence.layers);
    this.#names = this.#code.names;
    for (const { events, relays } of evidence.layers.map(evidence.codeOf)) {
      for (const { name, path } of events) this.#addSend(name, path ?? []);
      for (const path of relays) this.#addSend(RELAYED, path);
    }
    const watchers = evidence.layers.flatMap(watchersOf);
    for (const [root, name] of this.#names) {
      const acts = this.#actsIn(root).filter(({ node }) => actionOf(node, root) === root);
      for (const act of acts) {
        for (const watched of watchedBy(act.node, root, name, watchers)) {
          const property = attributes.get(watched) ?? watched;
          this.#reactions.set(property, [...(this.#reactions.get(property) ?? []), act]);
        }
      }
    }
  }

  /** All of the element's own code, and its templates. */
  get roots(): ts.Node[] {
    return [...this.#names.keys(), ...this.#templates];
  }

  codeOf(member: string): readonly ts.Node[] {
    return this.#code.of(member);
  }

  /** One for each place where the element assigns a property after it is set up. Those with no events count too. */
  assignments(): Assignment[] {
    const uses = [...this.#names.keys()].flatMap((root) =>
      this.#actsIn(root).filter(({ node }) => actionOf(node, root) === root),
    );
    const called = new Set(uses.flatMap(({ kind, name }) => (kind === "call" ? name : [])));
    return [...new Set([...this.#names.keys(), ...this.#sends.keys()])].flatMap((root) => {
      const name = this.#names.get(root);
      const isSetup = SETUP.test(name ?? "") || ts.isSetAccessor(root);
      const acts = this.#actsIn(root).filter(({ node }) => !isSetup || actionOf(node, root) !== root);
      const senders = acts.filter((act) => this.#effectsOf(act).sends.size > 0);
      return acts.flatMap((act) => {
        const { writes, sends } = this.#effectsOf(act);
        if (writes.size === 0) return [];
        const after = new Map(act.kind === "call" ? [] : sends);
        for (const sender of senders) {
          if (follows(act.node, sender.node, root)) merge(after, this.#effectsOf(sender).sends);
        }
        // A call that nothing follows adds nothing to what its method's own code shows.
        if (act.kind === "call" && after.size === 0) return [];
        return [...writes].map(([property, distance]) => {
          const events = new Map<string, number>();
          merge(events, after, distance);
          return { property, events, isCalled: called.has(name ?? "") };
        });
      });
    });
  }

  /** The events that are sent on the way to giving a property a new value, when it still has the old one. */
  sentBefore(property: string): string[] {
    return [...this.#sends].flatMap(([root, sends]) => {
      const writes = this.#actsIn(root).filter(({ kind, name, node }) => {
        // A constant only clears what the event has reported.
        return (
          kind === "write" && name === property && !/=\s*(["'`]{2}|null|undefined|false|!1|\[\])$/.test(node.getText())
        );
      });
      return sends.flatMap(({ name, node }) => (writes.some((write) => follows(node, write.node, root)) ? name : []));
    });
  }

  /** The handlers of an event, with what they do. `effects` is absent for a handler whose code was not found. */
  handlersOf(event: string): (Listener & { readonly effects?: Effects; readonly stops: boolean })[] {
    return this.roots.flatMap((root) => {
      const listeners = usesIn(root).listeners.filter((listener) => listener.event === event);
      return listeners.map((listener) => {
        const { handler } = listener;
        const acts = this.#actsIn(root)
          .concat(usesIn(root).uses.filter(({ kind }) => kind === "read"))
          .filter(({ node }) => contains(handler, node))
          .map((act): Act => (act.kind === "read" && this.#isMethod(act.name) ? { ...act, kind: "call" } : act));
        const called = acts.flatMap(({ kind, name }) => (kind === "call" ? this.codeOf(name) : []));
        const stops = [handler, ...called].some((code) => /\.stop(Immediate)?Propagation\(/.test(code.getText()));
        const isRead = called.length > 0 || ts.isFunctionLike(handler);
        return { ...listener, stops, effects: isRead ? this.#together(acts, 0) : undefined };
      });
    });
  }

  /** The events that follow every change of a property, whoever makes it. */
  reactionTo(property: string): ReadonlyMap<string, number> {
    return this.#together(this.#reactions.get(property) ?? [], 1).sends;
  }

  /** A property, and the members that its getter reads. */
  sourcesOf(property: string): Set<string> {
    const sources = new Set([property]);
    for (const name of sources) {
      for (const getter of this.codeOf(name).filter(ts.isGetAccessor)) {
        for (const use of usesIn(getter).uses) if (use.isOwn && use.kind === "read") sources.add(use.name);
      }
    }
    return sources;
  }

  #isMethod(name: string): boolean {
    return this.codeOf(name).some((code) => !ts.isAccessor(code));
  }

  /** The first call is where the element's code sends it. The rest matter in a controller, which assigns on its host. */
  #addSend(name: string, path: readonly ts.Node[]): void {
    if (path.some((node) => this.#code.isReplaced(node))) return;
    path.forEach((node, index) => {
      const own = ts.findAncestor(node, (each) => this.#names.has(each));
      const root = own ?? ts.findAncestor(node, ts.isFunctionLike);
      if (root && (index === 0 || !own))
        this.#sends.set(root, [...(this.#sends.get(root) ?? []), { kind: "send", name, node, isOwn: true }]);
    });
  }

  /** Code outside the element knows it by another name than `this`. */
  readonly #actsIn = memoize((root: ts.Node): Act[] => {
    const isTemplate = this.#templates.includes(root);
    const isOutside = !this.#names.has(root);
    const { uses, assigned } = usesIn(root);
    const counts = ({ kind, isOwn, node }: MemberUse): boolean =>
      kind !== "read" &&
      (isOutside ? !isOwn && (isTemplate || kind !== "call") : isOwn) &&
      !assigned.some(([, code]) => !isOutside && contains(code, node));
    return [...uses.filter(counts), ...(this.#sends.get(root) ?? [])];
  });

  #together(acts: readonly Act[], further: number, into: Effects = { writes: new Map(), sends: new Map() }): Effects {
    for (const act of acts) {
      const { writes, sends } = this.#effectsOf(act);
      merge(into.writes, writes, further);
      merge(into.sends, sends, further);
    }
    return into;
  }

  #effectsOf({ kind, name: written }: Act): Effects {
    const name = kind === "attribute" ? (this.attributes.get(written) ?? written) : written;
    const key = `${kind === "attribute" ? "write" : kind} ${name}`;
    let effects = this.#effects.get(key);
    if (effects) return effects;
    // Stored before it is filled, as methods call each other and reactions assign.
    this.#effects.set(key, (effects = { writes: new Map(), sends: new Map() }));
    if (kind === "send") effects.sends.set(name, 0);
    else if (kind === "call") {
      // An update callback does only what the changed property asks for, and that is counted as its reaction.
      for (const code of UPDATES.test(name) ? [] : this.codeOf(name).filter((each) => !ts.isAccessor(each))) {
        const acts = this.#actsIn(code).filter(({ node }) => actionOf(node, code) === code);
        this.#together(acts, 1, effects);
      }
    } else if (kind !== "read") {
      effects.writes.set(name, 0);
      this.#together(this.#reactions.get(name) ?? [], 1, effects);
    }
    return effects;
  }
}
