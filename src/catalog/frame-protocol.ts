// The messages between the catalog's page and the frame in which an element runs.
import type { Json } from "../model/observed/observations.ts";

/** Plain data is `json`. Anything else has only `text`, such as "<button>". `undefined` has neither. */
export interface ShownValue {
  readonly json?: Json;
  readonly text?: string;
}

export interface Code {
  readonly module: string;
  readonly styles: readonly string[];
}

export interface Scene {
  /** Loaded in order, each once. The failure of an optional one is passed over. */
  readonly code: readonly (Code & { readonly isOptional?: boolean })[];
  readonly markup: string;
  /** Finds the element in the markup. */
  readonly selector: string;
  /** The properties whose values to report. */
  readonly watched: readonly string[];
  readonly events: readonly string[];
  readonly values: readonly (readonly [name: string, value: Json | undefined])[];
  readonly css: readonly (readonly [name: string, value: string])[];
}

/** `step` rises with each request, and a report of values says which request it follows. */
export type ToFrame =
  | { readonly kind: "allow"; readonly hosts: readonly string[] }
  | { readonly kind: "show"; readonly step: number; readonly scene: Scene }
  | { readonly kind: "set"; readonly step: number; readonly name: string; readonly value: Json | undefined }
  | { readonly kind: "css"; readonly name: string; readonly value: string }
  /** Without classes, the preview is light. */
  | { readonly kind: "theme"; readonly darkClass: string | undefined }
  | { readonly kind: "ping" }
  /** Without `text`, there is no such file. */
  | { readonly kind: "file"; readonly path: string; readonly text: string | undefined };

export interface LoggedEvent {
  readonly type: string;
  readonly detail?: string;
}

/** Third-party code runs in the frame, so the page trusts none of these. */
export type FromFrame =
  | { readonly kind: "read"; readonly path: string }
  | { readonly kind: "shown"; readonly isVisible: boolean }
  | { readonly kind: "failed"; readonly reason: string }
  | { readonly kind: "threw"; readonly reason: string }
  | { readonly kind: "blocked"; readonly host: string }
  | { readonly kind: "values"; readonly step: number; readonly values: readonly (readonly [string, ShownValue])[] }
  | { readonly kind: "events"; readonly events: readonly LoggedEvent[] }
  | { readonly kind: "pong" };
