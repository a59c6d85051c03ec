// An `import` of node:crypto would also set up Web Crypto, which a run with nothing to do can't afford.
const crypto = process.getBuiltinModule("node:crypto");

/** Stands for a text, or for plain data, in a key. */
export function digest(value: unknown): string {
  const text = typeof value === "string" ? value : JSON.stringify(value);
  return crypto.createHash("sha256").update(text).digest("base64url").slice(0, 22);
}
