import type ts from "typescript";
import type { DefineStep, ElementApi } from "../model/library.ts";
import type { TypeRef } from "../model/type-ref.ts";
import type { Call } from "../evaluator/machine.ts";
import { Obj, type Fn, type Unknown, type Value } from "../evaluator/values.ts";
import type { ModuleGraph } from "../modules/graph.ts";
import type { HtmlContainer } from "../syntax/html.ts";
import type { Module, Registration } from "../modules/module.ts";

/** A property that a framework manages. What is `undefined` stays as an earlier layer has it. */
export interface DeclaredProperty {
  readonly name: string;
  readonly node?: ts.Node;
  readonly type?: TypeRef;
  /** Its type if not even a default says otherwise. */
  readonly fallbackType?: "string";
  readonly initial?: { readonly value: Value };
  readonly attribute?: string | false;
  readonly reflects?: boolean;
  readonly readOnly?: boolean;
  /** The event that the framework sends with `{ value }` when it changes. */
  readonly notifies?: string;
  /** State that only the element itself uses. */
  readonly internal?: boolean;
  /** Its type is without `undefined` although it has no default. */
  readonly isAlwaysSet?: boolean;
}

/** An event that a component lists. What its code is seen to send says more about the detail. */
export interface DeclaredEvent {
  readonly name: string;
  readonly detail: Value;
  readonly node?: ts.Node;
}

/** A function of a component, with stand-ins for what its framework calls it with. */
export interface ComponentCall {
  readonly fn: Fn;
  readonly self: Value;
  readonly args?: readonly Value[];
}

/** A behaviour, or a mixin as it was applied. */
export interface Trait {
  readonly kind: "behavior" | "mixin";
  /** The object, array or function that code refers to. */
  readonly value: Obj;
  /** All that it brings, lowest precedence first. */
  readonly layers: readonly Layer[];
  readonly traits: readonly Trait[];
}

/** One class or object of those that an element is made of. */
export interface Layer {
  /** Holds its methods and accessors. */
  readonly members: Obj;
  /** The class, unless it is a plain object. */
  readonly type?: Fn;
  /** The behaviour or mixin that it is the body of. */
  readonly trait?: Obj;
  readonly properties: readonly DeclaredProperty[];
  /** Present if it stands for a component, whose code is in no member of the element. */
  readonly component?: {
    readonly events: readonly DeclaredEvent[];
    calls(host: Obj): readonly ComponentCall[];
  };
}

/** What a dialect makes of an element. The framework's own classes are left out. */
export interface Reading {
  readonly framework: ElementApi["framework"];
  /** The class that has its code, if that is not the one that is registered. */
  readonly type?: Fn;
  /** Lowest precedence first. */
  readonly layers: readonly Layer[];
  /** Those that it has directly. */
  readonly traits: readonly Trait[];
  /** Bases, behaviours and options that couldn't be evaluated. */
  readonly gaps: readonly Unknown[];
  /** Whether a member that is no declared property exists for the framework's sake, not the user's. */
  isPlumbing(name: string): boolean;
  /** Methods that send an event from the element, given its name and its detail. */
  readonly senders?: readonly string[];
  /** Attributes that it observes besides those of its declared properties. */
  readonly attributes?: readonly string[];
  /** Properties that the framework reads from an element if someone has set them. */
  readonly expandos?: readonly string[];
  /** Templates and styles that no method's code shows. */
  readonly markup?: readonly Value[];
  readonly extends?: string;
  readonly formAssociated?: boolean;
}

/** A field's value whose `emit(detail)` sends one event from the element. */
export class Emitter extends Obj {
  constructor(readonly event: string) {
    super(null);
  }
}

/** A function that sends an event from the element, such as Vue's `emit`. */
export class Sender extends Obj {
  constructor(
    readonly eventOf: (args: readonly Value[]) => { readonly name: Value; readonly detail: Value },
    /** The names under which it sends an event. */
    readonly spellings: (name: string) => readonly string[] = (name) => [name],
  ) {
    super(null);
  }
}

/** Elements that an app gets by doing something with a module's exports. */
export interface DefineExport {
  readonly step: DefineStep;
  readonly registrations: readonly Registration[];
}

/** One way of writing elements. */
export interface Dialect {
  /** Takes the place of a framework function whose meaning is known. */
  intercept?(call: Call, graph: ModuleGraph): { readonly value: Value } | undefined;
  /** Whether an import can stay unread: `intercept` knows it by name, or it says nothing about any element. */
  knowsImport?(specifier: string, name: string): boolean;
  /** The modules that declare the framework's base classes. Nothing in their declarations reaches a wrapper. */
  readonly baseModules?: RegExp;
  containerEnded?(container: HtmlContainer, graph: ModuleGraph): void;
  /** Above 0 if this way to define the element should give way to any other that the package has. */
  drawback?(element: Fn, step: DefineStep | undefined): number;
  defineExports?(module: Module, graph: ModuleGraph): readonly DefineExport[];
  /** `undefined` if the element is not written this way. */
  read(element: Fn, registration: Registration, graph: ModuleGraph): Reading | undefined;
}
