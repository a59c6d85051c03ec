import ts from "typescript";
import { Emitter, Sender, type Layer, type Reading } from "../../dialects/dialect.ts";
import { calleeOf } from "../../evaluator/calls.ts";
import { construct, enter } from "../../evaluator/functions.ts";
import { once, type Thunk } from "../../evaluator/on-demand.ts";
import { Scope } from "../../evaluator/scope.ts";
import { Fn, Obj, Unknown, stringsOf, type Value } from "../../evaluator/values.ts";
import { hasModifier, literalName, unwrap } from "../../syntax/syntax.ts";
import { isPath, isPlatformMethod, mayForward, rootOf, sitesIn, treatsAllAlike } from "./code-sites.ts";
import { ReassignmentView } from "./reassignment-view.ts";
import type { Context } from "../context.ts";
import type { Instance } from "./instance.ts";
import { markupIn, markupInJsx, markupOf, type MarkupFact } from "./markup.ts";

export interface SentEvent {
  readonly name: string;
  /** The event object, or only its detail when a framework makes the object. */
  readonly event?: Obj;
  readonly detail?: { readonly value: Value; readonly argument?: ts.Expression };
  readonly node: ts.Node;
  /** The calls that lead to it, from the outermost to the one that sends. Absent where an event is only declared. */
  readonly path?: readonly ts.CallExpression[];
}

export interface CodeFacts {
  readonly events: SentEvent[];
  /** The paths on which an event of no known name is sent, as when a handler passes on the one that it got. */
  readonly relays: (readonly ts.CallExpression[])[];
  readonly markup: MarkupFact[];
}

/** How many calls away from one of the element's own methods an event is still looked for. */
const MAX_CALL_DISTANCE = 5;

const MAX_RETRIES = 3;

interface Visit {
  readonly view: ReassignmentView;
  readonly distance: number;
  /** The call in the element's own code that led here, which is the line that a reader wants. */
  readonly origin?: ts.Node;
  /** The calls under way. A controller's method or a listener starts anew, as it runs at another time. */
  readonly path?: readonly ts.CallExpression[];
  /** A function outside any class: what it dispatches on is most likely the element, got from an event or a map. */
  readonly isFree: boolean;
}

/** Finds the events that one layer's code sends and the markup that it renders, through helpers and controllers. */
export class CodeScan {
  readonly #facts: CodeFacts = { events: [], relays: [], markup: [] };
  readonly #seen = new Set<ts.Node>();
  /** Counts the places that might have given a fact, even if they gave none for this element. */
  #leads = 0;
  /** The layer is a component. Its code calls its framework all the time, and a bundle has that in the same file. */
  #isComponent = false;

  constructor(
    private readonly context: Context,
    private readonly instance: Instance,
    private readonly reading: Pick<Reading, "attributes" | "senders">,
    /** Members in which an earlier element found nothing. Base classes are most of the code, and mostly silent. */
    private readonly silent: Set<ts.Node>,
  ) {}

  of({ type, members, component }: Layer): CodeFacts {
    const { self } = this.instance;
    if (component) return this.#scanComponent(component, members.node);
    if (type) this.#scanClass(type, self, 0);
    this.#scanMembers(members, type, self, 0);
    for (const { value, node } of this.instance.fieldsOf(type)) {
      if (value instanceof Emitter && node)
        this.#facts.events.unshift({ name: value.event, node, detail: { value: new Unknown() } });
    }
    return this.#facts;
  }

  #scanComponent({ calls, events }: NonNullable<Layer["component"]>, source: ts.Node | undefined): CodeFacts {
    this.#isComponent = true;
    for (const { fn, self, args } of calls(this.instance.self)) {
      const thunks = args?.map((arg) => () => arg);
      this.#enter(fn, self, thunks, { distance: 0, isFree: true });
    }
    const sent = new Set(this.#facts.events.map(({ name }) => name));
    for (const { name, detail, node = source } of events)
      if (node && !sent.has(name)) this.#facts.events.push({ name, node, detail: { value: detail } });
    return this.#facts;
  }

  /** From the class's syntax, since decorators replace the methods on its prototype with wrappers. */
  #scanClass(type: Fn, self: Obj, distance: number, origin?: ts.Node): void {
    const { node, scope } = type;
    const parts =
      node && ts.isClassLike(node)
        ? node.members.filter((member) => !hasModifier(member, ts.SyntaxKind.StaticKeyword))
        : [];
    for (const part of parts.length ? parts : type.code ? [type.code] : []) {
      this.#unlessSilent(part, distance, () => {
        const args = distance === 0 ? this.#argumentsOf(part) : undefined;
        const view = new ReassignmentView(this.context.machine, part, new Scope(scope, { self, fn: type }), args);
        this.#scan(part, { view, distance, origin, isFree: false });
      });
    }
  }

  /** A callback that treats all attributes alike may send an event named after each. */
  #argumentsOf(member: ts.Node): Thunk[] | undefined {
    if (!ts.isMethodDeclaration(member) || literalName(member.name) !== "attributeChangedCallback") return undefined;
    if (!treatsAllAlike(member)) return undefined;
    const observed = (): Value => new Unknown({ primitive: "string", options: this.reading.attributes });
    return [observed, () => new Unknown(), () => new Unknown()];
  }

  #scanMembers(members: Obj, type: Fn | undefined, self: Obj, distance: number, origin?: ts.Node): void {
    for (const [key, slot] of members.slots) {
      for (const fn of key === "constructor" ? [] : [slot.value, slot.get, slot.set]) {
        if (!(fn instanceof Fn) || !fn.code || this.#seen.has(fn.code)) continue;
        // What a framework put on the prototype is in another file, and sends nothing of the element's own.
        if (type?.node && ts.isClassLike(type.node) && fn.code.getSourceFile() !== type.node.getSourceFile()) continue;
        this.#unlessSilent(fn.code, distance, () =>
          this.#enter(fn, self, undefined, { distance, origin, isFree: false }),
        );
      }
    }
  }

  #unlessSilent(member: ts.Node, distance: number, scan: () => void): void {
    if (this.silent.has(member)) return void this.#seen.add(member);
    const count = (): number => this.#leads + this.#facts.events.length + this.#facts.markup.length;
    const before = count();
    const isFirstVisit = !this.#seen.has(member);
    scan();
    if (distance === 0 && isFirstVisit && count() === before) this.silent.add(member);
  }

  #enter(fn: Fn, self: Value, args: readonly Thunk[] | undefined, visit: Omit<Visit, "view">): void {
    if (fn.code)
      this.#scan(fn.code, {
        ...visit,
        view: new ReassignmentView(this.context.machine, fn.code, enter(fn, self, []), args),
      });
  }

  #scan(root: ts.Node, visit: Visit): void {
    const { calls, markup, fragments } = sitesIn(root);
    if (!this.#seen.has(root)) {
      this.#seen.add(root);
      this.#facts.markup.push(...markup.flatMap((node) => markupIn(node.getText(), node)));
      for (const node of fragments) {
        if (this.#isNear(node, visit))
          this.#facts.markup.push(...markupOf(this.context.machine, this.#value(node, visit), node));
      }
    }
    for (const node of calls) {
      if (ts.isCallExpression(node)) this.#call(node, visit);
      else this.#construction(node, visit);
    }
  }

  #value(node: ts.Expression, { view }: Visit): Value {
    return this.instance.live(() => view.valueOf(node));
  }

  #argument(node: ts.Expression, { view }: Visit): Value {
    return this.instance.live(() => view.argument(node));
  }

  /** Whether a name can be read without parsing another package or evaluating a call. */
  #isNear(node: ts.Expression, { view }: Visit): boolean {
    const binding = ts.isIdentifier(node) ? view.scopeAt(node).find(node.text) : undefined;
    return !binding?.foreign && !binding?.costly;
  }

  /** Whether an argument is the element. Only names and `this` are worth asking about. */
  #passesElement(args: readonly ts.Expression[], visit: Visit): boolean {
    const isSimple = (node: ts.Expression): boolean =>
      node.kind === ts.SyntaxKind.ThisKeyword ||
      (ts.isPropertyAccessExpression(node)
        ? node.expression.kind === ts.SyntaxKind.ThisKeyword
        : ts.isIdentifier(node) && this.#isNear(node, visit));
    return args.some((arg) => isSimple(arg) && this.#value(arg, visit) === this.instance.self);
  }

  #call(node: ts.CallExpression, visit: Visit): void {
    const target = unwrap(node.expression);
    const { arguments: args } = node;
    const method = ts.isPropertyAccessExpression(target) ? target.name.text : undefined;
    const origin = visit.origin ?? node;
    const { self } = this.instance;
    if (ts.isIdentifier(target)) this.#facts.markup.push(...markupInJsx(node));
    if (method !== undefined && args[0] && (method === "dispatchEvent" || this.reading.senders?.includes(method))) {
      return this.#send(node, (target as ts.PropertyAccessExpression).expression, method, visit);
    }
    if (visit.distance >= MAX_CALL_DISTANCE) return;
    const next = { distance: visit.distance + 1, origin };
    for (const arg of args) {
      const listener =
        ts.isIdentifier(arg) && method === "addEventListener" && this.#isNear(arg, visit)
          ? this.#value(arg, visit)
          : undefined;
      if (listener instanceof Fn && listener.code && !this.#seen.has(listener.code))
        this.#enter(listener, self, undefined, { ...next, isFree: true });
    }
    if (method !== undefined && this.#leadsNowhere(node, target as ts.PropertyAccessExpression, visit)) return;
    if (!isPath(target)) return;
    // A component gets the functions that send its events from calls, as in `const dispatch = createEventDispatcher()`.
    const maySend = this.#isComponent && ts.isIdentifier(target) && visit.view.scopeAt(node).find(target.text)?.costly;
    if (!maySend && !this.#isNear(rootOf(target), visit) && !this.#passesElement(args, visit)) return;
    const path = [...(visit.path ?? []), node];
    let owner: Value;
    const callee = this.instance.live(() => {
      const found = calleeOf(this.context.machine, node, visit.view.scopeAt(node));
      owner = found.self;
      return found.value;
    });
    if (owner instanceof Emitter) {
      const detail = { value: args[0] && this.#argument(args[0], visit), argument: args[0] };
      return void this.#facts.events.push({ name: owner.event, node: origin, detail, path });
    }
    if (callee instanceof Sender) {
      const { name, detail } = callee.eventOf(args.map((arg) => this.#argument(arg, visit)));
      for (const each of stringsOf(name).flatMap(callee.spellings))
        this.#facts.events.push({ name: each, node: origin, detail: { value: detail }, path });
      return;
    }
    if (!(callee instanceof Fn) || !callee.code) return;
    // The element's own methods are each scanned anyway, so a call of one matters only if it passes an event's name.
    const isFresh = owner !== self && !this.#seen.has(callee.code);
    if (owner !== self && !isFresh) this.#leads++;
    if (!isFresh && !(args.length > 0 && mayForward(callee.code))) return;
    const thunks = args.map((arg) => once(() => visit.view.argument(arg)));
    const isLocal = !this.#isComponent && callee.code.getSourceFile() === node.getSourceFile();
    this.#enter(callee, owner, thunks, { ...next, path, isFree: ts.isIdentifier(target) && isLocal });
  }

  /** Most calls can be passed over without evaluating anything. */
  #leadsNowhere(
    { arguments: args }: ts.CallExpression,
    { expression, name }: ts.PropertyAccessExpression,
    visit: Visit,
  ): boolean {
    const isThis = ({ kind }: ts.Node): boolean => kind === ts.SyntaxKind.ThisKeyword;
    if (!isThis(expression) && expression.kind !== ts.SyntaxKind.SuperKeyword)
      return isPlatformMethod(name.text) && !args.some(isThis);
    if (visit.distance > 0) return false;
    const own = isThis(expression) ? this.instance.self.find(name.text)?.value : undefined;
    return args.length === 0 || (own instanceof Fn && !(own.code && mayForward(own.code)));
  }

  #send(node: ts.CallExpression, receiver: ts.Expression, method: string, visit: Visit): void {
    this.#leads++;
    const [first, second, options] = node.arguments;
    const { self } = this.instance;
    const on = receiver.kind === ts.SyntaxKind.SuperKeyword ? self : this.#value(receiver, visit);
    const isElement =
      on === self || (visit.isFree && on instanceof Unknown && !on.path && !on.member && ts.isIdentifier(receiver));
    // A component has no `this`, and sends from inside its shadow root.
    const leavesShadow = (): boolean => {
      const event = first && this.#value(first, visit);
      return event instanceof Obj && /\bcomposed:\s*(true|!0)/.test(event.node?.getText() ?? "");
    };
    const isInner = this.#isComponent && !(on instanceof Unknown && on.path) && !(on instanceof Obj && on.fallback);
    if (!first || !(isElement || (isInner && leavesShadow())) || (options && /\bnode\s*:/.test(options.getText())))
      return;
    let value = this.#value(first, visit);
    // A local in the detail may use up the steps. It is unknown from then on, so the next try gets further.
    for (let tries = 0; tries < MAX_RETRIES && value instanceof Unknown && ts.isNewExpression(first); tries++)
      value = this.#value(first, visit);
    const origin = visit.origin ?? node;
    const path = [...(visit.path ?? []), node];
    const event = method === "dispatchEvent" && value instanceof Obj ? value : undefined;
    const names = stringsOf(method === "dispatchEvent" ? event?.own("type") : value);
    const detail =
      event || names.length === 0 ? undefined : { value: second && this.#argument(second, visit), argument: second };
    for (const name of names) this.#facts.events.push({ name, event, detail, node: origin, path });
    if (names.length === 0) this.#facts.relays.push(path);
  }

  /** `new Controller(this)`: its methods act for the element. */
  #construction(node: ts.NewExpression, visit: Visit): void {
    const args = node.arguments ?? [];
    if (visit.distance >= MAX_CALL_DISTANCE || this.#seen.has(node) || !this.#passesElement(args, visit)) return;
    this.#leads++;
    this.#seen.add(node);
    const type = this.#value(node.expression, visit);
    if (!(type instanceof Fn) || type.native) return;
    const values = args.map((arg) => (ts.isSpreadElement(arg) ? undefined : this.#value(arg, visit)));
    const controller = this.instance.live(() => construct(this.context.machine, type, values));
    for (let each: Obj | null = type; controller instanceof Obj && each instanceof Fn; each = each.proto) {
      if (each.node && !this.#seen.has(each.node) && this.#seen.add(each.node))
        this.#scanClass(each, controller, visit.distance + 1, visit.origin ?? node);
    }
  }
}
