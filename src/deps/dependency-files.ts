import path from "node:path";
import semver from "semver";
import { disk } from "../files/files.ts";
import { bowerRecord, findBowerProject, isAtTarget, targetOf } from "../sources/bower-project.ts";
import { runBower } from "../package-managers/bower.ts";
import { installDeclared } from "../package-managers/package-manager.ts";
import { type JsonObject, objectIn, readJsonObject, textIn } from "../sources/json-file.ts";
import { declaredDependency, findNpmProject, findPackage } from "../sources/npm-project.ts";
import { addToJsonFile, placeInJson } from "./json-edit.ts";
import type { Registry, Requirement } from "../app-imports/requirement.ts";
import type { Declared } from "./plan.ts";

/** A project's package.json and bower.json, and what is installed from them. */
export class DependencyFiles implements Declared {
  private readonly files: Readonly<Record<Registry, string>>;

  constructor(
    private readonly folder: string,
    private readonly manifestResolutions: Readonly<Record<string, string>>,
  ) {
    this.files = {
      npm: path.join(folder, "package.json"),
      bower: path.join(findBowerProject(folder).folder, "bower.json"),
    };
  }

  find(registry: Registry, name: string): Requirement | undefined {
    const file = this.files[registry];
    const declared = declaredDependency(this.json(registry), name);
    return (
      declared && {
        registry,
        name,
        ref: declared.range,
        place: placeInJson(file, disk.read(file) ?? "", declared.field, name),
      }
    );
  }

  isResolved(name: string): boolean {
    return Object.hasOwn(this.resolutions(), name);
  }

  /** The manifest's resolutions go along, so that a plain `bower install` chooses as `generate` did. */
  add(requirements: readonly Requirement[]): void {
    for (const registry of ["npm", "bower"] as const) {
      const added = requirements.filter((each) => each.registry === registry);
      if (added.length === 0) continue;
      const dependencies = Object.fromEntries(added.map(({ name, ref }) => [name, ref]));
      const own = objectIn(this.json("bower")?.resolutions);
      const resolutions = Object.entries(this.manifestResolutions).filter(([name]) => !Object.hasOwn(own, name));
      if (registry === "npm") addToJsonFile(this.files.npm, { dependencies }, { private: true, type: "module" });
      else
        addToJsonFile(
          this.files.bower,
          { dependencies, resolutions: Object.fromEntries(resolutions) },
          this.newBowerJson(),
        );
    }
  }

  /** The declared packages, among those asked for, that the disk lacks or has at another version. */
  absent(requirements: readonly Requirement[]): Requirement[] {
    const distinct = new Map(requirements.map((each) => [`${each.registry} ${each.name}`, each]));
    const declared = [...distinct.values()].flatMap(({ registry, name }) => this.find(registry, name) ?? []);
    return declared.filter((each) => !(each.registry === "npm" ? this.hasPackage(each) : this.hasComponent(each)));
  }

  async install(absent: readonly Requirement[]): Promise<void> {
    const fromNpm = absent.find(({ registry }) => registry === "npm");
    if (fromNpm) await installDeclared(findNpmProject(this.folder), fromNpm.place);
    const fromBower = absent.filter(({ registry }) => registry === "bower");
    if (fromBower.length === 0) return;
    await runBower({
      folder: this.folder,
      dependencies: Object.fromEntries(fromBower.map(({ name, ref }) => [name, ref])),
      resolutions: this.resolutions() as Record<string, string>,
      resolutionsIn: "bower.json",
      places: new Map(fromBower.map(({ name, place }) => [name, place])),
      place: { file: this.files.bower, line: 1 },
    });
  }

  private hasPackage({ name, ref }: Requirement): boolean {
    const folder = findPackage(name, this.folder);
    const version = folder && textIn(readJsonObject(path.join(folder, "package.json"), disk)?.version);
    return (
      Boolean(folder) && (!semver.validRange(ref) || semver.satisfies(version ?? "", ref, { includePrerelease: true }))
    );
  }

  private hasComponent({ name, ref }: Requirement): boolean {
    const folder = path.join(findBowerProject(this.folder).components, name);
    const record = bowerRecord(folder, disk);
    if (!record) return disk.list(folder).length > 0;
    return isAtTarget(record, textIn(this.resolutions()[name]) ?? targetOf(ref));
  }

  private resolutions(): JsonObject {
    return { ...this.manifestResolutions, ...objectIn(this.json("bower")?.resolutions) };
  }

  private json(registry: Registry): JsonObject | undefined {
    return readJsonObject(this.files[registry], disk);
  }

  /** Bower refuses a file without a name. */
  private newBowerJson(): object {
    const name = textIn(this.json("npm")?.name)?.replace(/^@.*\//, "") ?? "app";
    return { name, private: true };
  }
}
