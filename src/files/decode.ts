import { isHtml } from "./is-html.ts";

const DECLARED_CHARSET = /<meta\b[^>]*?charset\s*=\s*["']?\s*([\w:.-]+)/i;
/** Browsers look for the declaration in the first 1024 bytes; licence comments often push it further. */
const CHARSET_WINDOW = 4096;

/** The text of a file however it was saved, with `\n` line ends. */
export function decode(bytes: Buffer, fileName: string): string {
  const text = decodeAs(bytes, markedEncoding(bytes) ?? declaredEncoding(bytes, fileName));
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

function markedEncoding([first, second, third]: Buffer): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  // Source text starts with an ASCII character, so a zero byte beside it is UTF-16 without a mark.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return undefined;
}

function declaredEncoding(bytes: Buffer, fileName: string): string | undefined {
  if (!isHtml(fileName)) return undefined;
  const label = DECLARED_CHARSET.exec(bytes.toString("latin1", 0, CHARSET_WINDOW))?.[1];
  // A declaration that could be read as ASCII is not in UTF-16, and one that says UTF-8 is checked like any file.
  return label && !/^utf/i.test(label) && isKnownEncoding(label) ? label : undefined;
}

function isKnownEncoding(label: string): boolean {
  try {
    new TextDecoder(label);
    return true;
  } catch {
    return false;
  }
}

function decodeAs(bytes: Buffer, encoding: string | undefined): string {
  if (!encoding) return bytes.toString("utf8");
  // Without `stream`, Node 20 reads windows-1252 as Latin-1 and loses the euro sign and curly quotes.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
