export { html } from "@polymer/polymer/lib/utils/html-tag.js";
export { type MembersOf, type Mixable, withBehaviors } from "./behaviors.ts";
export { Listen, Observe, Property, type PropertyOptions } from "./decorators.ts";
export { type Component, PolymerElement, type PolymerElementConstructor } from "./element.ts";
export type { EventMethods, FireOptions, GestureDetails, GestureEvent, RepeatEvent, RepeatModel } from "./events.ts";
export { entryPoint, lazy, type LazyPart, onLoad, type Usable } from "./loading.ts";
export type { PathChange, PathMethods, Splices } from "./paths.ts";
export { type ComponentOptions, PolymerRegister } from "./register.ts";
