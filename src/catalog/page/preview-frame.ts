import type { FromFrame, ToFrame } from "../frame-protocol.ts";
import { PREVIEW_FOLDER } from "../site-data.ts";

const PING_MS = 1000;
const MAX_MISSED_PINGS = 8;
const HANGS = "The element does not answer. It may be in an endless loop.";

/** A sandboxed frame without an origin: the code in it can't reach the catalog's page, its storage or its address. */
export class PreviewFrame {
  readonly node = document.createElement("iframe");
  readonly #channel = new MessageChannel();
  readonly #watchdog: ReturnType<typeof setInterval>;
  #missedPings = 0;
  #isConnected = false;

  constructor(
    title: string,
    private readonly onMessage: (message: FromFrame) => void,
  ) {
    this.node.setAttribute("sandbox", "allow-scripts allow-forms");
    Object.assign(this.node, { title, src: "preview.html" });
    this.node.addEventListener("load", () => this.#connect());
    this.#channel.port1.onmessage = ({ data }: MessageEvent<FromFrame>) => {
      this.#missedPings = 0;
      if (data.kind === "read") void this.#read(String(data.path));
      else if (data.kind !== "pong") onMessage(data);
    };
    this.#watchdog = setInterval(() => {
      if (this.#isConnected && ++this.#missedPings > MAX_MISSED_PINGS) this.#fail(HANGS);
      this.send({ kind: "ping" });
    }, PING_MS);
  }

  /** The port keeps messages until the frame has loaded. */
  send(message: ToFrame): void {
    this.#channel.port1.postMessage(message);
  }

  close(): void {
    clearInterval(this.#watchdog);
    this.#channel.port1.close();
    this.node.remove();
  }

  #connect(): void {
    if (this.#isConnected) return this.#fail("The element has left its page.");
    this.#isConnected = true;
    this.node.contentWindow?.postMessage("connect", "*", [this.#channel.port2]);
  }

  #fail(reason: string): void {
    this.close();
    this.onMessage({ kind: "failed", reason });
  }

  async #read(path: string): Promise<void> {
    const { href } = new URL(path, location.href);
    const isAllowed = href.startsWith(new URL(PREVIEW_FOLDER, location.href).href) && !/%2f|%5c/i.test(path);
    const response = isAllowed ? await fetch(href).catch(() => undefined) : undefined;
    this.send({ kind: "file", path, text: response?.ok ? await response.text() : undefined });
  }
}
