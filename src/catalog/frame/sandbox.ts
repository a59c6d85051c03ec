// The frame has no origin. That keeps its element from the catalog, and takes away things that elements expect.

/** The policy is made here, as browsers disagree on what 'self' is in a sandbox. */
export function allowOnly(hosts: readonly string[], onBlocked: (host: string) => void): void {
  const sources = [location.origin, "blob:", "data:", "'unsafe-inline'", "'unsafe-eval'", ...hosts];
  const policy = { httpEquiv: "Content-Security-Policy", content: `default-src ${sources.join(" ")}` };
  document.head.append(Object.assign(document.createElement("meta"), policy));
  addEventListener("securitypolicyviolation", ({ blockedURI }) => {
    if (URL.canParse(blockedURI)) onBlocked(new URL(blockedURI).host);
  });
}

/** Without an origin, even looking at these throws. */
export function provideStorage(): void {
  for (const name of ["localStorage", "sessionStorage"]) {
    const items = new Map<string, string>();
    const storage: Storage = {
      get length() {
        return items.size;
      },
      key: (index) => [...items.keys()][index] ?? null,
      getItem: (key) => items.get(key) ?? null,
      setItem: (key, value) => void items.set(key, String(value)),
      removeItem: (key) => void items.delete(key),
      clear: () => items.clear(),
    };
    Object.defineProperty(window, name, { value: storage });
  }
  Object.defineProperty(document, "cookie", { value: "", writable: true });
}

/** A link or a form in an example must not take the element away. */
export function stayHere(): void {
  addEventListener("click", (event) => {
    if (event.composedPath().some((node) => node instanceof HTMLAnchorElement && node.href)) event.preventDefault();
  });
  addEventListener("submit", (event) => event.preventDefault());
}
