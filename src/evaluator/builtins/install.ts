import type { Machine } from "../machine.ts";
import { installArray } from "./array.ts";
import { installBrowser } from "./browser.ts";
import { installPromise, installTables } from "./collections.ts";
import { installObject } from "./object.ts";
import { installPrimitives } from "./primitives.ts";

export function installBuiltins(machine: Machine): void {
  for (const install of [
    installObject,
    installArray,
    installTables,
    installPromise,
    installPrimitives,
    installBrowser,
  ]) {
    install(machine);
  }
}
