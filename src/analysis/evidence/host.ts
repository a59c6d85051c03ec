import type ts from "typescript";
import { platformBase } from "../../dialects/class-layers.ts";
import type { Layer, Reading } from "../../dialects/dialect.ts";
import { DIALECTS } from "../../dialects/dialects.ts";
import { domTypeOfTag } from "../../platform/dom.ts";
import type { Context } from "../context.ts";
import type { Definition } from "../definitions/discover.ts";
import { CodeScan, type CodeFacts } from "./code-scan.ts";
import type { Evidence } from "./evidence.ts";
import { Instance } from "./instance.ts";

/** What an element's behaviours share with it. */
export type Host = Pick<Evidence, "reading" | "instance" | "domType" | "codeOf">;

export function readHost(
  context: Context,
  { tag, element, registration }: Omit<Definition, "entry">,
  silent = new Set<ts.Node>(),
): Host {
  const { graph, machine } = context;
  // The last dialect takes every class.
  const reading = DIALECTS.reduce<Reading | undefined>(
    (found, dialect) => found ?? dialect.read(element, registration, graph),
    undefined,
  ) as Reading;
  const instance = new Instance(machine, reading.type ?? element, reading.layers, tag);
  const scans = new Map<Layer, CodeFacts>();
  const builtIn = reading.extends ?? registration.extends;
  const base = platformBase(machine, element);
  return {
    reading,
    instance,
    domType: (builtIn && domTypeOfTag(builtIn)) || (base?.startsWith("HTML") ? base : "HTMLElement"),
    codeOf(layer) {
      if (!scans.has(layer)) scans.set(layer, new CodeScan(context, instance, reading, silent).of(layer));
      return scans.get(layer) as CodeFacts;
    },
  };
}
