import { createHash } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";
import type { Site } from "./make-site.ts";
import { type ServerStatus, STATUS_PATH } from "./site-data.ts";

const USUAL_PORT = 6180;
const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".json": "application/json",
  ".mjs": "text/javascript",
};

/** Serves a site from memory, on the loopback address, and tells its open pages when it has changed. */
export class CatalogServer {
  readonly #server = http.createServer((request, response) => this.#answer(request, response));
  readonly #listeners = new Set<http.ServerResponse>();
  #files: Site["files"] = new Map();
  #status: ServerStatus = { version: "" };

  /** Without a port, it takes the usual one, or else any. Gives the URL. */
  async listen(port?: number): Promise<string> {
    const tryPort = (number: number): Promise<unknown> => once(this.#server.listen(number, "127.0.0.1"), "listening");
    await tryPort(port ?? USUAL_PORT).catch(({ code }: NodeJS.ErrnoException) => {
      if (port === undefined) return tryPort(0);
      throw failure(undefined, `Port ${port} can't be used (${code}).`, "Choose another with --port, or leave it out.");
    });
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}/`;
  }

  show({ files }: Site): void {
    const hash = createHash("sha256");
    for (const text of files.values()) hash.update(text);
    this.#files = files;
    this.#announce({ version: hash.digest("hex") });
  }

  /** The last good site stays up. */
  showError(error: string): void {
    this.#announce({ version: this.#status.version, error });
  }

  close(): Promise<void> {
    this.#server.closeAllConnections();
    return new Promise((resolve) => this.#server.close(() => resolve()));
  }

  #announce(status: ServerStatus, listeners: Iterable<http.ServerResponse> = this.#listeners): void {
    this.#status = status;
    for (const listener of listeners) listener.write(`data: ${JSON.stringify(status)}\n\n`);
  }

  #answer({ url = "/", headers }: http.IncomingMessage, response: http.ServerResponse): void {
    // Another site could point its own name at this address, and read the project's code.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? "")) {
      return void response.writeHead(403).end("Open the catalog at 127.0.0.1 or localhost.");
    }
    const file = decoded(url.slice(1).replace(/\?.*/, "")) || "index.html";
    if (file === STATUS_PATH) {
      this.#listeners.add(response.writeHead(200, { "content-type": "text/event-stream" }));
      response.on("close", () => this.#listeners.delete(response));
      return this.#announce(this.#status, [response]);
    }
    const text = this.#files.get(file);
    if (text === undefined) return void response.writeHead(404).end("There is no such file.");
    const type = `${CONTENT_TYPES[path.extname(file)] ?? "text/plain"}; charset=utf-8`;
    response.writeHead(200, { "content-type": type, "cache-control": "no-store" }).end(text);
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
