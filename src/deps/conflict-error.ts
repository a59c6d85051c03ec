import { failure, type Place, type WrapsmithError } from "../diagnostics/diagnostic.ts";
import { relativeTo } from "../files/relative-to.ts";
import type { Conflict } from "./plan.ts";

export function conflictError([first, second]: Conflict, cwd: string): WrapsmithError {
  const where = ({ file, line }: Place): string => `${relativeTo(cwd, file).replace(/^\.\//, "")}:${line}`;
  const { name, registry, ref } = second;
  const target = ref.slice(ref.lastIndexOf("#") + 1);
  const settle = registry === "bower" ? `, or settle it in bower.json: "resolutions": { "${name}": "${target}" }` : ".";
  return failure(
    second.place,
    `"${name}" is wanted as ${ref} here, and as ${first.ref} at ${where(first.place)}.`,
    `Change one of the two${settle}`,
  );
}
