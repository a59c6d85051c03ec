// The compiler's parser is written for a program that runs long enough for V8 to optimise it, and that goes on to bind
// and transform the trees. A run of wrapsmith does neither. These edits of its bundled copy leave the trees as they
// are, which test/build/parser.test.ts checks, and each must apply, so that a new compiler can't undo one unseen.
import ts from "typescript";

const { FirstKeyword, LastKeyword } = ts.SyntaxKind;

/** Unoptimised code pays in full for each call of a function of one line. */
const INLINED_CALLS = [
  [/(?<![\w.]|function )token\(\)/g, "currentToken"],
  [/(?<![\w.]|function )getNodePos\(\)/g, "scanner2.getTokenFullStart()"],
  [/(?<![\w.]|function )charCodeUnchecked\(/g, "text.charCodeAt("],
  [/(?<![\w.]|function )codePointUnchecked\(/g, "text.codePointAt("],
  ["return setTextRangeEnd(setTextRangePos(range, pos), end);", "range.pos = pos; range.end = end; return range;"],
  [
    /setTextRangePosEnd\((node|array), pos, (end \?\? scanner2\.getTokenFullStart\(\))\);/g,
    "$1.pos = pos; $1.end = $2;",
  ],
  [/^ *Debug\.attachNodeArrayDebugInfo\(\w+\);\n/gm, ""],
  [/visitNode2\(cbNode, (node\.\w+)\)/g, "($1 && cbNode($1))"],
  [
    /(?<=return cbNodes\(nodes\);\s+\}\s+)for \(const node of nodes\) \{/g,
    "for (let at = 0; at < nodes.length; at++) { const node = nodes[at];",
  ],
  [/countNode(?=\(new )/g, ""],
  [/(?<![\w.]|function )nextTokenWithoutCheck\(\)/g, "(currentToken = scanner2.scan())"],
  [
    /(?<![\w.]|function )isKeyword\(currentToken\)/g,
    `(currentToken >= ${FirstKeyword} && currentToken <= ${LastKeyword})`,
  ],
  [/(?<=node = |\()createBaseNode(?=\()/g, "baseFactory2.createBaseNode"],
  // A name's text becomes a field, where it was a getter.
  [/get text\(\) \{\s+return idText\(this\);\s+\}/g, ""],
  [/node\.escapedText = escapedText;/g, "$& node.text = unescapeLeadingUnderscores(escapedText);"],
];

/** A regular expression is machine code at once. Each of these skips a run that the scanner's loop would only step over. */
const RUNS = `
var NAME_RUN = /[\\w$]*/y;
var SPACE_RUN = /[ \\t]*/y;
var LINE_RUN = /[^\\n\\r\\u2028\\u2029]*/y;
var STRING_RUN = /[^"'\\\\\\n\\r]*/y;
var TEMPLATE_RUN = /[^\`$\\\\\\r]*/y;
function afterRun(run, text, pos, end) {
  run.lastIndex = pos;
  return run.test(text) ? (run.lastIndex < end ? run.lastIndex : end) : pos;
}`;
const skip = (run) => `pos = afterRun(${run}, text, pos, end);`;

const SKIPPED_RUNS = [
  [/(?<=pos \+= charSize\(ch\);)(?=\s+while \(pos < end && isIdentifierPart\(ch = )/g, skip("NAME_RUN")],
  [/(?<=case 13:\s+tokenFlags \|= 1;\s+if \(skipTrivia2\) \{\s+pos\+\+;)/g, skip("SPACE_RUN")],
  [/(?<=pos \+= 2;)(?=\s+while \(pos < end\) \{\s+if \(isLineBreak\(text\.charCodeAt\(pos\)\)\))/g, skip("LINE_RUN")],
  [/(?<=let result = "";\s+let start2 = pos;\s+while \(true\) \{)/g, skip("STRING_RUN")],
  [/(?<=let resultingToken;\s+while \(true\) \{)/g, skip("TEMPLATE_RUN")],
  [
    "let lastLineStart = tokenStart;",
    `$& const closing = text.indexOf("*/", pos);
    if (closing >= 0 && closing < end) {
      if (afterRun(LINE_RUN, text, pos, closing) < closing) tokenFlags |= 1;
      lastLineStart = pos = closing;
    }`,
  ],
  // Until it is optimised, the scanner's `switch` tries sixty cases before it comes to the commonest characters.
  [
    /(?<=const ch = text\.codePointAt\(pos\);)(?=\s+if \(pos === 0\))/g,
    `if ((ch | 32) >= 97 && (ch | 32) <= 122) return token = scanIdentifier(ch, languageVersion);
    if (ch === 32 && skipTrivia2) { pos++; continue; }`,
  ],
];

const UNUSED_WORK = [
  // Setting an array's length is a call into V8's runtime, and the parser does it after every look ahead.
  [
    /parseDiagnostics\.length = saveParseDiagnosticsLength;/g,
    "if (parseDiagnostics.length !== saveParseDiagnosticsLength) $&",
  ],
  // Only the checker heeds `@ts-ignore`.
  [/commentDirectives = appendIfCommentDirective\([^;]*;/g, ""],
  [
    /^ *(node|this)\.(symbol|localSymbol|locals|nextContainer|\w*[fF]lowNode|emitNode|original|jsDoc) = void 0;\n/gm,
    "",
  ],
  // Of the flags for transformers, the parser reads one, which says that a name `await` is among a node's descendants.
  [/^( *)(?=node\.transformFlags \|?= |aggregateChildrenFlags\(\w+\);)/gm, "$1if (hasAwaitName) "],
  ['if (node.escapedText === "await") {', "$& hasAwaitName = true;"],
  [/(?<=function initializeState\([^)]*\) \{)/g, "hasAwaitName = false;"],
];

export function forColdRuns(parser) {
  const edited = [...INLINED_CALLS, ...SKIPPED_RUNS, ...UNUSED_WORK].reduce((code, [pattern, replacement]) => {
    const result = code.replace(pattern, replacement);
    if (result === code)
      throw new Error(`The compiler has changed: scripts/build/cold-parser.mjs can't find ${pattern}`);
    return result;
  }, parser);
  return `var hasAwaitName = false;${RUNS}\n${edited}`;
}
