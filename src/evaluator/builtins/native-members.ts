import { domMembers, domMemberKind } from "../../platform/dom.ts";
import type { Realm } from "../realm.ts";
import { UNKNOWN_VALUE, Unknown, type Obj } from "../values.ts";

/** The DOM library has what two browser engines have, and code that copies a prototype gets what its browser has. */
const NOT_IN_CHROMIUM = new Set(["fastSeek"]);
const ONLY_IN_CHROMIUM = new Map([["HTMLMediaElement", [["controlsList", ": DOMTokenList;"]] as const]]);

/**
 * Gives the prototype of a class such as `HTMLVideoElement` the members that it adds to its base, so that an element
 * which stands in for it can list and copy them.
 */
export function addNativeMembers(realm: Realm, prototype: Obj, name: string, baseName: string): void {
  const inherited = domMembers(baseName);
  for (const [member, declaration] of [...domMembers(name), ...(ONLY_IN_CHROMIUM.get(name) ?? [])]) {
    if (inherited.has(member) || NOT_IN_CHROMIUM.has(member)) continue;
    const kind = domMemberKind(name, member);
    if (kind === "method") {
      prototype.put(
        member,
        realm.native(() => UNKNOWN_VALUE),
      );
      continue;
    }
    const [, primitive, orNull] = /^: (string|number|boolean)( \| null)?;$/.exec(declaration) ?? [];
    const value = new Unknown({
      primitive: primitive as Unknown["primitive"],
      nullable: Boolean(orNull),
      isData: true,
    });
    const set = kind === "readonly" ? undefined : realm.native(() => undefined);
    prototype.slots.set(member, { get: realm.native(() => value), set });
  }
}
