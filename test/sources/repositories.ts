import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { type FileTree, Project } from "../support/project.ts";

/** Local git repositories for Bower, and an environment in which it can reach nothing else. */
export class Repositories {
  private readonly scratch = new Project();

  readonly env = {
    HOME: this.scratch.path("home"),
    GIT_ALLOW_PROTOCOL: "file",
    bower_storage__packages: this.scratch.path("home/packages"),
    bower_storage__registry: this.scratch.path("home/registry"),
    bower_storage__links: this.scratch.path("home/links"),
  };

  folder(name: string): string {
    return this.scratch.path(name);
  }

  /** A name alone would go to Bower's registry, and OWNER/NAME to GitHub, so every ref is a URL. */
  ref(name: string, target: string): string {
    return `${pathToFileURL(this.folder(name)).href}/.git#${target}`;
  }

  release(name: string, version: string, files: FileTree, dependencies: Record<string, string> = {}): this {
    const all = { ...files, "bower.json": { name, license: "MIT", dependencies, version } };
    this.scratch.write(Object.fromEntries(Object.entries(all).map(([file, content]) => [`${name}/${file}`, content])));
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "init.defaultBranch=main"];
    for (const args of [["init"], ["add", "."], ["commit", "-m", version], ["tag", `v${version}`]]) {
      execFileSync("git", [...identity, ...args], { cwd: this.folder(name), env: { ...process.env, ...this.env } });
    }
    return this;
  }
}
