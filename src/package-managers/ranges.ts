import semver from "semver";

/** A dist-tag, branch, commit or path is not: it is a choice that `update` keeps. */
export function isVersionRange(text: string): boolean {
  // Digits alone may be a commit's hash.
  return semver.validRange(text) !== null && !/^\d{7,}$/.test(text);
}

/** A range that reaches `latest`, in the style of the given one. `undefined` unless `latest` lies above that. */
export function rangeReaching(latest: string, range: string): string | undefined {
  if (!semver.valid(latest) || !semver.gtr(latest, range)) return undefined;
  const [, operator = "", prefix = "", version = ""] = /^\s*([~^=]?)\s*(v?)(\S*)\s*$/.exec(range) ?? [];
  const keepsStyle = operator === "~" || operator === "^" || semver.valid(version);
  return keepsStyle ? `${operator}${prefix}${latest}` : `^${latest}`;
}
