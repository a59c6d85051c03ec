const reached = new Set<string>();

function unreachable(url: string, reason: string, cause?: unknown): Error {
  const remedy = "Serve the components' folder, and give its URL with configureHtmlImports({ roots }).";
  return new Error(`${url} could not be loaded: ${reason}. ${remedy}`, { cause });
}

async function visit(url: string, seen: Set<string>, isRoot: boolean, isHtml: boolean): Promise<void> {
  if (reached.has(url) || seen.has(url)) return;
  seen.add(url);
  const response = await fetch(url).catch((cause) => Promise.reject(unreachable(url, "the request failed", cause)));
  // Published components have dead links to optional parts, which browsers passed over.
  if (response.status === 404 && !isRoot) return;
  if (!response.ok) throw unreachable(url, `status ${response.status}`);
  const text = await response.text();
  if (!isHtml) return;
  const parsed = new DOMParser().parseFromString(text, "text/html");
  if (parsed.doctype && parsed.head.querySelector("title")) {
    throw unreachable(url, "the server sent a page in its place");
  }
  const visits = [...parsed.querySelectorAll("link[rel=import][href]:not([type]), script[src]")].map((link) => {
    const isImport = link.localName === "link";
    const next = new URL(link.getAttribute(isImport ? "href" : "src")!, url);
    // Another origin may serve a script without letting `fetch` read it.
    return isImport || next.origin === location.origin ? visit(next.href, seen, false, isImport) : undefined;
  });
  await Promise.all(visits);
}

/**
 * Fetches an HTML file with its imports and scripts, and runs none of them. The polyfills remember a failed request
 * for good, and go on to run whatever depends on it, so only a failure that is found here can be retried.
 */
export async function checkReachable(url: string): Promise<void> {
  const seen = new Set<string>();
  await visit(url, seen, true, true);
  for (const file of seen) reached.add(file);
}
