import { domMembers, domMemberKind } from "../../platform/dom.ts";
import type { Realm } from "../realm.ts";
import { UNKNOWN_VALUE, Unknown, type Obj } from "../values.ts";

interface NativeMember {
  readonly name: string;
  readonly kind: ReturnType<typeof domMemberKind>;
  /** What follows the name in the DOM library. */
  readonly declaration: string;
}

/** The DOM library has what two browser engines have, and code that copies a prototype gets what its browser has. */
const NOT_IN_CHROMIUM = new Set(["fastSeek"]);
const ONLY_IN_CHROMIUM: Readonly<Record<string, readonly NativeMember[]>> = {
  HTMLMediaElement: [
    { name: "controlsList", kind: "writable", declaration: ": DOMTokenList;" },
    { name: "loading", kind: "writable", declaration: ": string;" },
    { name: "webkitAudioDecodedByteCount", kind: "readonly", declaration: ": number;" },
    { name: "webkitVideoDecodedByteCount", kind: "readonly", declaration: ": number;" },
  ],
  HTMLVideoElement: [
    { name: "webkitDecodedFrameCount", kind: "readonly", declaration: ": number;" },
    { name: "webkitDroppedFrameCount", kind: "readonly", declaration: ": number;" },
  ],
};

function ownMembers(interfaceName: string, baseName: string): NativeMember[] {
  const inherited = domMembers(baseName);
  const declared = [...domMembers(interfaceName)]
    .filter(([name]) => !inherited.has(name) && !NOT_IN_CHROMIUM.has(name))
    .map(([name, declaration]) => ({ name, kind: domMemberKind(interfaceName, name), declaration }));
  return [...declared, ...(ONLY_IN_CHROMIUM[interfaceName] ?? [])];
}

/**
 * Gives the prototype of a class such as `HTMLVideoElement` the members that it adds to its base, so that an element
 * which stands in for it can list and copy them.
 */
export function addNativeMembers(realm: Realm, prototype: Obj, name: string, baseName: string): void {
  for (const { name: member, kind, declaration } of ownMembers(name, baseName)) {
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
