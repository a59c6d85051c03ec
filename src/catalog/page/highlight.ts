import { html, type TemplateResult } from "lit/html.js";

const KINDS = ["comment", "string", "tag", "keyword", "literal"];
const TOKEN =
  /(<!--[^]*?-->|\/\*[^]*?\*\/|(?<=^|\s)\/\/.*)|("[^"\n]*"|(?<!\w)'[^'\n]*')|((?<=(?<!\w)<|<\/)[a-z][\w.-]*)|(^(?:import|export(?: class| function)?|const|await)\b|(?<=\} )from\b)|(\b(?:true|false|null|undefined)\b|(?<=^|[:=|,([{] ?)-?\d+(?:\.\d+)?\b)/gim;

/** Colours markup, scripts and types well enough to scan, with no grammar to download. */
export function highlight(code: string): (string | TemplateResult)[] {
  // With groups in the pattern, each piece of plain text is followed by one entry for each group.
  return code.split(TOKEN).flatMap((text, index) => {
    const kind = KINDS[(index % (KINDS.length + 1)) - 1];
    return !text ? [] : kind ? html`<span class=${`token-${kind}`}>${text}</span>` : text;
  });
}
