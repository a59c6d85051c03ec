import { notifyEvent, registry, type Descriptor, type ImportOptions, type Origin } from "./descriptor.ts";
import { importHtml } from "./html-imports.ts";
import { defineNow } from "./load.ts";

/** Works as a standard decorator, under `experimentalDecorators`, and as a plain call. */
export type WrapperDecorator = (target: abstract new (...args: never[]) => unknown, context?: unknown) => void;

export interface RegisterOptions {
  /** The class stands for an element that someone else defines. */
  readonly native?: boolean;
  /** The built-in tag that the element customizes. */
  readonly extends?: string;
  /** Short for `changeEvents` of the form `{ isOpen: ["is-open-changed"] }`. */
  readonly notify?: readonly string[];
  /** For each property, the events after which it may hold a new value. */
  readonly changeEvents?: Descriptor["changeEvents"];
  /** The properties that can't be set. */
  readonly readonly?: readonly string[];
}

function describe(target: object, change: (descriptor: Descriptor) => Partial<Descriptor>): void {
  const descriptor = registry.byClass.get(target) ?? { changeEvents: {}, readonly: [], imports: [] };
  registry.byClass.set(target, Object.assign(descriptor, change(descriptor)));
  if (descriptor.tag) {
    registry.byTag.set(descriptor.tag, descriptor);
    defineNow(descriptor);
  }
}

/** Ties a class to a tag. */
export function Register(tag: string, { notify = [], ...options }: RegisterOptions = {}): WrapperDecorator {
  // With no prototype, a property called `valueOf` finds nothing that isn't an event list.
  const changeEvents = { __proto__: null as never, ...options.changeEvents } as Record<string, readonly string[]>;
  for (const property of notify) changeEvents[property] = [notifyEvent(property)];
  return (target) => describe(target, () => ({ ...options, tag, changeEvents }));
}

function Import(origin: Origin, options: ImportOptions): WrapperDecorator {
  // Decorators apply from the bottom up, and imports load from the top down.
  return (target) => describe(target, ({ imports }) => ({ imports: [{ ...options, origin }, ...imports] }));
}

/** Says which npm package holds the element. For an HTML file, pass `load: importHtml`. */
export function NpmImport(options: ImportOptions): WrapperDecorator {
  return Import("npm", options);
}

/** Says which local folder holds the element. For an HTML file, pass `load: importHtml`. */
export function FileImport(options: ImportOptions): WrapperDecorator {
  return Import("file", options);
}

/** Says which Bower component holds the element. An HTML file needs no `load`. */
export function BowerImport(options: ImportOptions): WrapperDecorator {
  return Import("bower", /\.html?$/i.test(options.import) ? { load: importHtml, ...options } : options);
}
