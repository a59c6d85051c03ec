import type { PackageManager } from "../sources/package-manager.ts";

/** What wrapsmith adds to a package manager's usual commands. */
interface Flags {
  /** For every command that installs: no scripts, and no questions. */
  readonly always: readonly string[];
  /** Under NODE_ENV=production the managers would otherwise remove the dev dependencies, and wrapsmith with them. */
  readonly keepDev: readonly string[];
  /** In CI some managers refuse to touch a lockfile that is behind package.json. */
  readonly install: readonly string[];
  /** These move the lockfile within the ranges of package.json. */
  readonly upgrade: readonly string[];
  /** A whole command. It prints JSON that has the dist-tags at its top or under one key. */
  readonly distTags: (name: string) => string[];
}

export const FLAGS: Readonly<Record<PackageManager, Flags>> = {
  npm: {
    always: ["--ignore-scripts", "--no-audit", "--no-fund", "--no-progress"],
    keepDev: ["--include=dev"],
    install: [],
    upgrade: ["--include=dev"],
    distTags: (name) => ["view", name, "dist-tags", "--json"],
  },
  pnpm: {
    always: ["--ignore-scripts", "--config.confirm-modules-purge=false"],
    // Not for `pnpm update`, to which it says to leave the production dependencies out.
    keepDev: ["--config.production=false"],
    install: ["--no-frozen-lockfile"],
    upgrade: ["--no-save"],
    distTags: (name) => ["view", name, "dist-tags", "--json"],
  },
  yarn: {
    always: ["--ignore-scripts", "--non-interactive", "--no-progress"],
    keepDev: ["--production=false"],
    install: [],
    upgrade: ["--production=false"],
    distTags: (name) => ["info", name, "dist-tags", "--json"],
  },
  "yarn-berry": {
    always: ["--mode=skip-build"],
    keepDev: [],
    install: ["--no-immutable"],
    upgrade: ["--recursive"],
    distTags: (name) => ["npm", "info", name, "--fields", "dist-tags", "--json"],
  },
  bun: {
    always: ["--ignore-scripts", "--no-progress"],
    keepDev: [],
    install: [],
    upgrade: [],
    distTags: (name) => ["info", name, "dist-tags", "--json"],
  },
};

/** Unlike the flags, these reach the installs that a manager starts by itself, as it does for a git dependency. */
export function noScriptsEnvironment(manager: PackageManager): Record<string, string> {
  return {
    npm_config_ignore_scripts: "true",
    pnpm_config_ignore_scripts: "true",
    YARN_ENABLE_SCRIPTS: "false",
    // Later versions of Yarn stop at a setting that they don't know.
    ...(manager === "yarn" && { YARN_IGNORE_SCRIPTS: "true" }),
  };
}
