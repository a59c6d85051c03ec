import crypto from "node:crypto";

/** Stands for a text, or for plain data, in a key. */
export function digest(value: unknown): string {
  const text = typeof value === "string" ? value : JSON.stringify(value);
  return crypto.createHash("sha256").update(text).digest("base64url").slice(0, 22);
}
