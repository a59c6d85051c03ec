import type { FromFrame, Scene, ToFrame } from "../frame-protocol.ts";
import { LiveElement } from "./live-element.ts";
import { allowOnly, provideStorage, stayHere } from "./sandbox.ts";
import { SiteFiles } from "./site-files.ts";

const MAX_LOAD_MS = 30_000;

provideStorage();
stayHere();
addEventListener("message", function connect({ source, ports: [port] }) {
  if (source !== parent || !port) return;
  removeEventListener("message", connect);
  serve(port);
});

function serve(port: MessagePort): void {
  const send = (message: FromFrame): void => port.postMessage(message);
  const files = new SiteFiles((path) => send({ kind: "read", path }));
  const live = new LiveElement(send);
  let darkClasses: string[] = [];
  let requests: Promise<unknown> = Promise.resolve();

  addEventListener("error", ({ message }) => {
    if (!message.startsWith("ResizeObserver loop")) send({ kind: "threw", reason: message });
  });
  addEventListener("unhandledrejection", ({ reason }) => send({ kind: "threw", reason: String(reason) }));

  async function show(scene: Scene, step: number): Promise<void> {
    const timer = setTimeout(send, MAX_LOAD_MS, { kind: "failed", reason: "It did not finish loading in 30 seconds." });
    await load(scene).finally(() => clearTimeout(timer));
    await live.show(scene, step);
  }

  async function load(scene: Scene): Promise<void> {
    for (const code of scene.code) await (code.isOptional ? files.load(code).catch(() => {}) : files.load(code));
  }

  function setTheme(darkClass: string | undefined): void {
    const root = document.documentElement;
    root.classList.remove(...darkClasses);
    darkClasses = darkClass?.trim().split(/\s+/) ?? [];
    root.classList.add(...darkClasses);
    if (darkClass) root.setAttribute("data-dark", "");
    else root.removeAttribute("data-dark");
  }

  /** A control may be used while the element is still loading. */
  function inTurn(work: () => unknown): void {
    requests = requests.then(work).catch((error) => send({ kind: "failed", reason: String(error) }));
  }

  port.onmessage = ({ data }: MessageEvent<ToFrame>) => {
    if (data.kind === "file") files.receive(data.path, data.text);
    else if (data.kind === "ping") send({ kind: "pong" });
    else if (data.kind === "theme") setTheme(data.darkClass);
    else if (data.kind === "allow") allowOnly(data.hosts, (host) => send({ kind: "blocked", host }));
    else if (data.kind === "show") inTurn(() => show(data.scene, data.step));
    else if (data.kind === "set") inTurn(() => live.set(data.name, data.value, data.step));
    else inTurn(() => live.setCss(data.name, data.value));
  };
}
