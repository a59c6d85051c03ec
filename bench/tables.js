import { median } from "./measure.js";

const seconds = (value) => `${value.toFixed(2)} s`;
const milliseconds = (value) => `${Math.round(value * 1000)} ms`;
const megabytes = (value) => `${Math.round(value)} MB`;
const percent = (share) => `${(Math.floor(share * 1000) / 10).toFixed(1)}%`;
const times = (ratio) => `${ratio.toFixed(2)}×`;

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
      // Only a Node process reports these.
      tool.cpuSeconds ? seconds(tool.cpuSeconds) : "",
      tool.megabytes ? megabytes(tool.megabytes) : "",
    ]),
  );
  return table(["Library", "Tool", "Accuracy", "Time", "Processor time", "Peak memory"], rows);
}

function bestPeer(tools) {
  return tools.filter(({ isPeer }) => isPeer).sort((a, b) => b.recall - a.recall || a.seconds - b.seconds)[0];
}

const speedUp = (own, peer) => own && peer && times(peer.seconds / own.seconds);
const share = (value, whole) => `${times(value / whole)} (${milliseconds(value)})`;

/** Each gives a cell, or nothing if its row was not measured. */
const MEASURES = [
  ["`inspect --json`: speed, to the peer's", (it) => speedUp(it.inspect, it.peer)],
  ["`generate --no-cache`: speed, to the peer's", (it) => speedUp(it.generate, it.peer)],
  ["`generate`, nothing changed: time, to `node -e 0`", ({ unchanged: it }) => it && share(it.generate, it.node)],
  ["The same with `--check`", ({ unchanged: it }) => it && share(it.check, it.node)],
  [
    "`--watch`, one file changed: time, to the cold run",
    ({ watch, generate }) => watch && share(watch, generate.seconds),
  ],
  [
    "Gzipped bytes of a wrapper: median, most",
    ({ bundle }) => bundle && `${Math.round(median(bundle.wrappers))}, ${Math.max(...bundle.wrappers)}`,
  ],
  ["`tsc`, an app with no wrapper", ({ tsc }) => tsc && seconds(tsc.none)],
  ["`tsc`, an app with one wrapper", ({ tsc }) => tsc && seconds(tsc.one)],
  ["`tsc`, an app with all wrappers", ({ tsc }) => tsc && seconds(tsc.all)],
];

function measureTable(results) {
  const columns = results.map(({ tools, ...rest }) => {
    return { ...Object.fromEntries(tools.map((tool) => [tool.name, tool])), peer: bestPeer(tools), ...rest };
  });
  const rows = MEASURES.map(([label, cellOf]) => [label, ...columns.map((column) => cellOf(column) ?? "")]);
  const measured = rows.filter((row) => row.slice(1).some(Boolean));
  return table(["Measure", ...results.map(({ title }) => title)], measured);
}

function growthTable(unit, sizes) {
  const rows = sizes.map(({ count, ...usage }, index) => [
    count.toLocaleString("en"),
    seconds(usage.seconds),
    index > 0 ? times(usage.seconds / sizes[0].seconds) : "",
    megabytes(usage.megabytes),
  ]);
  return table([unit, "Time", "To the first", "Peak memory"], rows);
}

export function tablesOf(results, scales, checks) {
  const growth = [...growthTable("Elements generated", scales), ...growthTable("Files checked", checks)];
  return [...toolTable(results), ...measureTable(results), ...growth].join("\n\n");
}
