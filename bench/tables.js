import { median } from "./measure.js";

const MAX_MEGABYTES = 500;

const seconds = (value) => `${value.toFixed(2)} s`;
const milliseconds = (value) => `${Math.round(value * 1000)} ms`;
const megabytes = (value) => `${Math.round(value)} MB`;
const percent = (share) => `${(Math.floor(share * 1000) / 10).toFixed(1)}%`;
const times = (ratio) => `${ratio.toFixed(2)}×`;
const judged = (text, isMet) => (isMet ? text : `${text}, **missed**`);

/** Markdown, laid out as prettier would. */
function table(head, rows) {
  if (rows.length === 0) return [];
  const widths = head.map((_, column) => Math.max(3, ...[head, ...rows].map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [[head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n")];
}

const LABELS = { inspect: "wrapsmith `inspect --json`", generate: "wrapsmith `generate --no-cache`" };

function toolTable(results) {
  const rows = results.flatMap(({ title, tools }) =>
    tools.map((tool) => [
      title,
      LABELS[tool.name] ?? (tool === bestPeer(tools) ? `**${tool.name}**` : tool.name),
      percent(tool.recall),
      seconds(tool.seconds),
      seconds(tool.cpuSeconds),
      megabytes(tool.megabytes),
    ]),
  );
  return table(["Library", "Tool", "Accuracy", "Time", "Processor time", "Peak memory"], rows);
}

function bestPeer(tools) {
  return tools.filter(({ isPeer }) => isPeer).sort((a, b) => b.recall - a.recall || a.seconds - b.seconds)[0];
}

const speedUp = (own, peer, least) =>
  own && peer && judged(times(peer.seconds / own.seconds), peer.seconds >= least * own.seconds);
const memory = (own, peer) =>
  own &&
  peer &&
  judged(
    `${Math.round(own.megabytes)} to ${megabytes(peer.megabytes)}`,
    own.megabytes < Math.min(peer.megabytes, MAX_MEGABYTES),
  );
const share = (value, whole, most) => judged(`${times(value / whole)} (${milliseconds(value)})`, value <= most * whole);

/** Each gives a cell, or nothing if its row was not measured. */
const TARGETS = [
  ["`inspect --json`: speed, to the peer's", "2.5× or more", (it) => speedUp(it.inspect, it.peer, 2.5)],
  ["`generate --no-cache`: speed, to the peer's", "1.5× or more", (it) => speedUp(it.generate, it.peer, 1.5)],
  ["`inspect --json`: memory, to the peer's", "lower", (it) => memory(it.inspect, it.peer)],
  ["`generate --no-cache`: memory, to the peer's", "lower", (it) => memory(it.generate, it.peer)],
  [
    "`generate`, nothing changed: time, to `node -e 0`",
    "3× or less",
    ({ unchanged }) => unchanged && share(unchanged.generate, unchanged.node, 3),
  ],
  ["The same with `--check`", "3× or less", ({ unchanged }) => unchanged && share(unchanged.check, unchanged.node, 3)],
  [
    "`--watch`, one file changed: time, to the cold run",
    "0.1× or less",
    ({ watch, generate }) => watch && share(watch, generate.seconds, 0.1),
  ],
  [
    "Gzipped bytes of a wrapper: median, most",
    "300 or less",
    ({ bundle }) => {
      const most = bundle && Math.max(...bundle.wrappers);
      return bundle && judged(`${Math.round(median(bundle.wrappers))}, ${most}`, most <= 300);
    },
  ],
  ["`tsc`, an app with no wrapper", "", ({ tsc }) => tsc && seconds(tsc.none)],
  ["`tsc`, an app with one wrapper", "", ({ tsc }) => tsc && seconds(tsc.one)],
  ["`tsc`, an app with all wrappers", "", ({ tsc }) => tsc && seconds(tsc.all)],
];

function targetTable(results) {
  const columns = results.map(({ tools, ...rest }) => {
    return { ...Object.fromEntries(tools.map((tool) => [tool.name, tool])), peer: bestPeer(tools), ...rest };
  });
  const rows = TARGETS.map(([label, target, cellOf]) => [label, target, ...columns.map(cellOf)]);
  const measured = rows.filter((row) => row[2]);
  return table(["Measure", "Target", ...results.map(({ title }) => title)], measured);
}

function scaleTable(scales) {
  const rows = scales.map(({ count, ...usage }, index) => {
    const ratio = usage.seconds / scales[0].seconds;
    return [
      String(count),
      seconds(usage.seconds),
      index > 0 ? judged(times(ratio), ratio <= 11) : "",
      judged(megabytes(usage.megabytes), usage.megabytes < MAX_MEGABYTES),
    ];
  });
  return table(["Elements", "Time", "To the first (11× or less)", `Peak memory (under ${MAX_MEGABYTES} MB)`], rows);
}

export function tablesOf(results, scales) {
  return [...toolTable(results), ...targetTable(results), ...scaleTable(scales)].join("\n\n");
}
