import type { Probe } from "./probe.ts";
import type { Live, Loaded } from "./stage.ts";

export interface WrapperAddress {
  readonly bundleUrl: string;
  readonly className: string;
  /** Where HTML imports are served. */
  readonly roots: Readonly<Record<string, string>>;
}

type Wrapper = (abstract new () => Live) & { readonly tag: string; load(): Promise<void>; create(): Live };

interface Bundled {
  readonly runtime: { configureHtmlImports(options: object): void };
  readonly wrapper: Record<string, Wrapper | undefined>;
}

/** Runs in the page. Loads and creates the element as an app does, through its wrapper. */
export async function loadWrapper({ stage }: Probe, { bundleUrl, className, roots }: WrapperAddress): Promise<Loaded> {
  try {
    const { runtime, wrapper } = (await import(bundleUrl)) as Bundled;
    const Wrapper = wrapper[className];
    if (!Wrapper) return { isUsable: false, error: `Its module doesn't export ${className}.` };
    runtime.configureHtmlImports({ roots });
    await Wrapper.load();
    return await stage.start(
      Wrapper.tag,
      () => Wrapper.create(),
      (element) => element instanceof Wrapper,
    );
  } catch (error) {
    return { isUsable: false, error: String(error).slice(0, 1000) };
  }
}
