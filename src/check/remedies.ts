const MAX_LISTED = 8;

export function question(meant: string): string {
  return `Did you mean ${meant}?`;
}

export function listing(what: string, names: readonly string[]): string {
  if (names.length === 0) return `It has no ${what} of its own.`;
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : "";
  return `Its ${what} are ${names.slice(0, MAX_LISTED).join(", ")}${more}.`;
}
