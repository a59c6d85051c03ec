import type { WrapperDecorator } from "./decorators.ts";
import { definitionOf, descriptorOf } from "./descriptor.ts";

export interface StaticNames {
  readonly properties?: readonly string[];
  readonly methods?: readonly string[];
}

/** Passes a wrapper's static members on to the element's real class. They throw until the element is defined. */
export function Statics({ properties = [], methods = [] }: StaticNames): WrapperDecorator {
  return (target) => {
    const realClass = (name: string): Record<string, unknown> => {
      const tag = descriptorOf(target)?.tag as string;
      const definition = definitionOf(tag);
      if (!definition) throw new Error(`<${tag}> is not defined yet. Await its wrapper's load() before using ${name}.`);
      return (definition.ctor ?? definition) as unknown as Record<string, unknown>;
    };
    for (const name of properties)
      Object.defineProperty(target, name, {
        configurable: true,
        get: () => realClass(name)[name],
        set: (value) => (realClass(name)[name] = value),
      });
    for (const name of methods)
      Object.defineProperty(target, name, {
        configurable: true,
        writable: true,
        value: (...args: unknown[]) => (realClass(name)[name] as (...args: unknown[]) => unknown)(...args),
      });
  };
}
