import type { Code } from "../frame-protocol.ts";
import { MODULE_SCHEME, PREVIEW_FOLDER } from "../site-data.ts";

const SITE = new URL(".", location.href).href;
const IMPORT = new RegExp(`(import\\(\\s*)?"${MODULE_SCHEME}([^"]+)"`, "g");

/**
 * A frame without an origin may fetch a file or import a module only if the server sends CORS headers, and most
 * static hosts don't. So the page reads the site's files for the frame, and modules run from blobs.
 */
export class SiteFiles {
  readonly #texts = new Map<string, Promise<string | undefined>>();
  readonly #waiting = new Map<string, (text: string | undefined) => void>();
  readonly #modules = new Map<string, Promise<string>>();
  readonly #loads = new Map<string, Promise<void>>();

  constructor(private readonly request: (path: string) => void) {
    Object.assign(window, { catalogImport: async (path: string) => import(await this.#moduleUrl(path)) });
    this.#redirectRequests();
  }

  receive(path: string, text: string | undefined): void {
    this.#waiting.get(path)?.(text);
  }

  load({ module, styles }: Code): Promise<void> {
    return remembered(this.#loads, module, async () => {
      const [url] = await Promise.all([this.#moduleUrl(module), ...styles.map(addStyleSheet)]);
      await ((await import(url)) as { load(site: string): unknown }).load(SITE);
    });
  }

  #read(path: string): Promise<string | undefined> {
    return remembered(this.#texts, path, () => {
      this.request(path);
      return new Promise((resolve) => this.#waiting.set(path, resolve));
    });
  }

  /** esbuild's chunks never import each other in a circle, so each can wait for the URLs of those that it needs. */
  #moduleUrl(path: string): Promise<string> {
    return remembered(this.#modules, path, async () => {
      const text = await this.#read(path);
      if (text === undefined) throw new Error(`${path} could not be loaded.`);
      const needed = [...text.matchAll(IMPORT)].flatMap(([, call, other]) => (call ? [] : other!));
      const urls = await Promise.all(needed.map((other) => this.#moduleUrl(other)));
      const linked = text.replace(IMPORT, (_, call, other) =>
        call ? `catalogImport("${other}"` : `"${urls[needed.indexOf(other)]}"`,
      );
      return URL.createObjectURL(new Blob([linked, `\n//# sourceURL=${path}`], { type: "text/javascript" }));
    });
  }

  /** For HTML imports, which the runtime looks for with `fetch` and the polyfills load with `XMLHttpRequest`. */
  #redirectRequests(): void {
    const read = (url: unknown): Promise<string | undefined> | undefined => {
      const { href } = new URL(String(url), SITE);
      return href.startsWith(SITE + PREVIEW_FOLDER) ? this.#read(href.slice(SITE.length)) : undefined;
    };
    const { fetch } = window;
    window.fetch = async (url, options) =>
      read(url)?.then((text) => new Response(text, { status: text === undefined ? 404 : 200 })) ?? fetch(url, options);

    const texts = new WeakMap<XMLHttpRequest, Promise<string | undefined> | undefined>();
    const { open, send } = XMLHttpRequest.prototype;
    XMLHttpRequest.prototype.open = function (this: XMLHttpRequest, ...args: Parameters<typeof open>) {
      texts.set(this, read(args[1]));
      // A polyfill resolves an import's links against this.
      if (texts.get(this))
        Object.defineProperty(this, "responseURL", { value: new URL(args[1], SITE).href, configurable: true });
      open.apply(this, args);
    } as typeof open;
    XMLHttpRequest.prototype.send = function (body) {
      if (!texts.get(this)) return send.call(this, body);
      void texts.get(this)!.then((text = "") => {
        open.call(this, "GET", URL.createObjectURL(new Blob([text])), true);
        send.call(this);
      });
    };
  }
}

function remembered<Value>(cache: Map<string, Value>, key: string, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key)!;
}

function addStyleSheet(href: string): Promise<unknown> {
  return new Promise((resolve) => {
    const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href });
    for (const type of ["load", "error"]) link.addEventListener(type, resolve);
    document.head.appendChild(link);
  });
}
