export type { BindOptions, Converter } from "../bind.ts";
export type { Store } from "../store.ts";
export { bind, type DirectiveConverter } from "./bind-directive.ts";
