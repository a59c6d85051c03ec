import path from "node:path";
import ts from "typescript";
import type { Workspace } from "../modules/workspace.ts";
import { foldersUpFrom } from "../sources/json-file.ts";

/** Vite's templates keep the app's options in a file of their own. */
const CONFIG_NAMES = ["tsconfig.app.json", "tsconfig.json", "jsconfig.json"];

interface Aliases {
  readonly base: string;
  readonly paths: ts.MapLike<string[]>;
}

/** Resolves specifiers such as "@/widgets.js" by the `paths` of the nearest tsconfig.json that has any. */
export function aliasResolver({
  files,
  resolver,
}: Workspace): (specifier: string, importer: string) => string | undefined {
  const host = {
    useCaseSensitiveFileNames: true,
    readDirectory: () => [],
    fileExists: (file: string) => files.kind(file) === "file",
    readFile: (file: string) => files.read(file),
  };
  const aliasesIn = (file: string): Aliases | undefined => {
    if (!host.fileExists(file)) return undefined;
    const { config } = ts.readConfigFile(file, host.readFile);
    const { paths, baseUrl, pathsBasePath } = ts.parseJsonConfigFileContent(config, host, path.dirname(file)).options;
    return paths && { paths, base: String(baseUrl ?? pathsBasePath ?? path.dirname(file)) };
  };
  const byFolder = new Map<string, Aliases | undefined>();
  const aliasesFor = (folder: string): Aliases | undefined => {
    if (!byFolder.has(folder))
      byFolder.set(folder, CONFIG_NAMES.map((name) => aliasesIn(path.join(folder, name))).find(Boolean));
    return byFolder.get(folder);
  };

  return (specifier, importer) => {
    if (specifier.startsWith(".") || importer.includes("node_modules")) return undefined;
    const { base = "", paths = {} } = foldersUpFrom(path.dirname(importer)).map(aliasesFor).find(Boolean) ?? {};
    const candidates = Object.entries(paths)
      .sort(([a], [b]) => b.split("*")[0]!.length - a.split("*")[0]!.length)
      .flatMap(([pattern, targets]) => {
        const [prefix = "", suffix] = pattern.split("*");
        const fits =
          suffix === undefined ? specifier === prefix : specifier.startsWith(prefix) && specifier.endsWith(suffix);
        const star = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0));
        return fits
          ? [targets].flat().map((target) =>
              path.resolve(
                base,
                String(target).replace("*", () => star),
              ),
            )
          : [];
      });
    return candidates
      .map((file) =>
        host.fileExists(file) ? files.realPath(file) : resolver.resolve(`./${path.basename(file)}`, file),
      )
      .find(Boolean);
  };
}
