/** What the generated code must know of the app that imports it. */
export interface AppSettings {
  /** How one generated TypeScript file names another: `./x.js`, `./x.ts` or `./x`. */
  readonly importExtension: "js" | "ts" | "none";
  /** The wrappers import their vendors' code only where there is a DOM. */
  readonly serverSafe: boolean;
  /** The decorators are called after each class, for a compiler that would get their syntax wrong. */
  readonly callDecorators: boolean;
  /** The major version of Solid. 2, unless given. */
  readonly solid?: 1 | 2;
}
