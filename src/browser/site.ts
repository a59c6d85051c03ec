import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const FILES = "/files";
const PAGE = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body>';
const SCRIPT = "text/javascript; charset=utf-8";

/** What HTML imports load. No other kind of file is served. */
const CONTENT_TYPES: ReadonlyMap<string, string> = new Map([
  [".html", "text/html"],
  [".htm", "text/html"],
  [".js", "text/javascript"],
  [".mjs", "text/javascript"],
  [".css", "text/css"],
]);

export interface Site {
  /** Serves an empty page. */
  readonly url: string;
  /** They make the site the browser's proxy for every address, so that no request goes anywhere else. */
  readonly browserFlags: readonly string[];
  /** Serves a module, and returns its URL. */
  publish(code: Uint8Array): string;
  /** Folders keep their places relative to each other, as HTML imports need. */
  urlOfFolder(folder: string): string;
  close(): Promise<void>;
}

/** A server on a loopback port for the page, the bundles, and the files below `folders`. It forwards nothing. */
export async function openSite(folders: readonly string[]): Promise<Site> {
  const modules = new Map<string, Uint8Array>();
  const server = http.createServer();
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(0, "127.0.0.1", resolve));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  // With no listener for them, Node closes the tunnels that HTTPS and WebSockets ask for.
  server.on("request", ({ url: target = "" }, response) => {
    if (!target.startsWith(`${origin}/`)) return void response.destroy();
    const { pathname } = new URL(target);
    const send = (type: string, body: string | Uint8Array) =>
      response.writeHead(200, { "content-type": type }).end(body);
    const module = modules.get(pathname);
    if (module) return void send(SCRIPT, module);
    if (pathname === "/") return void send("text/html", PAGE);
    const file = fileAt(pathname, folders);
    const type = file && CONTENT_TYPES.get(path.extname(file).toLowerCase());
    if (!file || !type) return void response.writeHead(404).end();
    fs.readFile(file, (error, content) => (error ? response.writeHead(404).end() : send(type, content)));
  });

  return {
    url: `${origin}/`,
    browserFlags: [
      `--proxy-server=${origin}`,
      "--proxy-bypass-list=<-loopback>",
      // The switch has one name in Chrome and another in its headless shell.
      "--webrtc-ip-handling-policy=disable_non_proxied_udp",
      "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
    ],
    publish(code) {
      const pathname = `/bundles/${modules.size}.js`;
      modules.set(pathname, code);
      return origin + pathname;
    },
    urlOfFolder: (folder) => origin + FILES + pathToFileURL(path.join(folder, path.sep)).pathname,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}

function fileAt(pathname: string, folders: readonly string[]): string | undefined {
  if (!pathname.startsWith(`${FILES}/`)) return undefined;
  let file: string;
  try {
    file = fileURLToPath(`file://${pathname.slice(FILES.length)}`);
  } catch {
    return undefined;
  }
  const isServed = !file.includes("\0") && folders.some((folder) => file.startsWith(path.join(folder, path.sep)));
  return isServed ? file : undefined;
}
