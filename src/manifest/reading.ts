import type { Place, Warn } from "../diagnostics/diagnostic.ts";
import type { MemberOverride } from "../model/link/settings.ts";
import type { Mistakes } from "./fields.ts";

export type ParsedType = Required<Pick<MemberOverride, "type">> & Pick<MemberOverride, "signatures">;

/** What the parts of one manifest share while it is read. */
export interface Reading {
  readonly folder: string;
  readonly mistakes: Mistakes;
  readonly warn: Warn;
  readonly parseType: (text: string, folder: string, place: Place) => ParsedType;
}
