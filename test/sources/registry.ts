import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { type FileTree, Project } from "../support/project.ts";

export interface Published {
  readonly json: { readonly name: string; readonly version: string } & Record<string, unknown>;
  readonly files?: FileTree;
}

/** An npm registry on a loopback port that has these packages and no others. The last version of each is its latest. */
export async function startRegistry(packages: readonly Published[]) {
  const scratch = new Project();
  const archives = packages.map(({ json, files }, index) => {
    const entries = Object.entries({ ...files, "package.json": json });
    scratch.write(Object.fromEntries(entries.map(([name, content]) => [`${index}/package/${name}`, content])));
    execFileSync("tar", ["-czf", "archive.tgz", "package"], { cwd: scratch.path(String(index)) });
    const route = `${json.name}/-/${json.name.split("/").at(-1)}-${json.version}.tgz`;
    return { json, route, bytes: fs.readFileSync(scratch.path(`${index}/archive.tgz`)) };
  });
  const requests: string[] = [];
  const withheld = new Set<string>();
  const recent = new Set<string>();
  const server = http.createServer((request, response) => {
    const wanted = decodeURIComponent(request.url ?? "").slice(1);
    requests.push(wanted);
    const archive = archives.find(({ route }) => route === wanted);
    if (archive) return void response.end(archive.bytes);
    const versions = archives
      .filter(({ json }) => json.name === wanted && !withheld.has(json.version))
      .map(({ json, route, bytes }) => {
        const dist = { tarball: url + route, shasum: createHash("sha1").update(bytes).digest("hex") };
        return [json.version, { ...json, dist }] as const;
      });
    const publishedAt = (version: string) => (recent.has(version) ? new Date() : new Date("2020-01-01")).toISOString();
    const time = Object.fromEntries(versions.map(([version]) => [version, publishedAt(version)]));
    const found = {
      name: wanted,
      "dist-tags": { latest: versions.at(-1)?.[0] },
      versions: Object.fromEntries(versions),
      time,
    };
    response.writeHead(versions.length > 0 ? 200 : 404, { "content-type": "application/json" });
    response.end(JSON.stringify(versions.length > 0 ? found : { error: "Not found" }));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  return {
    requests,
    /** Versions that are not published yet. */
    withheld,
    /** Versions that were published a moment ago. The rest are years old. */
    recent,
    /** Points every package manager here, with a home and caches of its own. */
    env: {
      HOME: scratch.path("home"),
      XDG_CACHE_HOME: scratch.path("home/cache"),
      XDG_DATA_HOME: scratch.path("home/data"),
      npm_config_registry: url,
      NPM_CONFIG_REGISTRY: url,
      pnpm_config_registry: url,
      pnpm_config_update_notifier: "false",
      BUN_CONFIG_REGISTRY: url,
      npm_config_cache: scratch.path("home/npm"),
      npm_config_update_notifier: "false",
      npm_config_ignore_scripts: "false",
      YARN_NPM_REGISTRY_SERVER: url,
      YARN_UNSAFE_HTTP_WHITELIST: "127.0.0.1",
      YARN_ENABLE_TELEMETRY: "0",
    },
    url,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}

/** A package with one element, whose install scripts would leave the file `$SCRIPT_MARK`. */
export function elementPackage(name: string, version: string, tag: string, rest: object = {}): Published {
  const script = `node -e "require('fs').writeFileSync(process.env.SCRIPT_MARK, '')"`;
  return {
    json: { name, version, type: "module", main: "index.js", scripts: { postinstall: script }, ...rest },
    files: { "index.js": `customElements.define("${tag}", class extends HTMLElement { since${version[0]} = true; });` },
  };
}
