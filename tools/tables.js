/** Writes measured figures as Markdown tables, laid out as `deno fmt` would. */

/** The median and the range. A brief cell has only the median, or says that it is a tie. */
export function ratioCell(ratios, isBrief = false) {
  if (!ratios.every(Number.isFinite)) return "";
  const [least, middle, most] = spread(ratios).map((ratio) =>
    ratio.toFixed(ratio < 10 ? 2 : 0)
  );
  if (!isBrief) return `${middle} (${least}–${most})`;
  return Number(least) <= 1 && Number(most) >= 1 ? "a tie" : middle;
}

/** The median of times in nanoseconds. */
export function timeCell(times) {
  if (!times.every(Number.isFinite)) return "";
  const [, time] = spread(times);
  const [size, unit] = time >= 1e6
    ? [time / 1e6, "ms"]
    : time >= 1e3
    ? [time / 1e3, "µs"]
    : [time, "ns"];
  return `${Number(size.toPrecision(2))} ${unit}`;
}

/** The columns of `labels` come first, and those of `figures` are aligned right. */
export function markdownTable(labels, figures, rows) {
  const head = [...labels, ...figures];
  const widths = head.map((_, column) =>
    Math.max(...[head, ...rows].map((row) => row[column].length))
  );
  const isFigure = (column) => column >= labels.length;
  const rule = widths.map((width, column) =>
    (isFigure(column) ? ":" : "").padStart(width, "-")
  );
  return [head, rule, ...rows].map((row) => {
    const cells = row.map((cell, column) =>
      cell[isFigure(column) ? "padStart" : "padEnd"](widths[column])
    );
    return `| ${cells.join(" | ")} |\n`;
  }).join("");
}

/** Puts a table in place of the first one in a section of a page. */
export function replaceTable(page, heading, table) {
  const sections = page.split(/^(?=## )/m);
  const index = sections.findIndex((text) =>
    text.startsWith(`## ${heading}\n`)
  );
  const old = /^(?:\|.*\n)+/m;
  if (index < 0 || !old.test(sections[index])) {
    throw new Error(`The page has no table under "${heading}"`);
  }
  return sections.with(index, sections[index].replace(old, () => table)).join(
    "",
  );
}

function spread(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return [sorted[0], sorted[sorted.length >> 1], sorted.at(-1)];
}
