/** A table cell. A number is rounded for reading; what was not measured is a dash. */
export type Cell = string | number | boolean | undefined;

/** Integers as they are; other numbers to about four digits, or to `decimals` places. */
export function figure(value: Cell, decimals?: number): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "number") return value ?? "–";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "-∞";
  if (decimals !== undefined) return value.toFixed(decimals);
  const size = Math.abs(value);
  if (Number.isInteger(value) || size >= 1000) return value.toFixed(0);
  return size < 0.001 ? value.toExponential(2) : value.toPrecision(size < 1 ? 3 : 4);
}

/** `part` over `whole` in per cent, such as "12.5 %". */
export function percent(part: number, whole = 1): string {
  return `${((100 * part) / whole).toFixed(1)} %`;
}

/** A Markdown table. Columns that hold only figures are aligned right. */
export function table(headings: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const line = (cells: readonly Cell[]): string =>
    `| ${cells
      .map((cell) =>
        figure(cell)
          .replaceAll("|", "\\|")
          .replace(/\s*\n\s*/g, " "),
      )
      .join(" | ")} |`;
  const isFigure = (cell: Cell): boolean =>
    /^([+-]?[\d.∞]+(e.\d+)?( ?(%|×|dB))?|–)$/.test(figure(cell));
  const rules = headings.map((_, column) =>
    rows.every((row) => isFigure(row[column])) ? "--:" : "---",
  );
  return [line(headings), `|${rules.join("|")}|`, ...rows.map(line)].join("\n");
}

/** The fragment that links to a heading. */
export function anchor(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, "")
    .replaceAll(" ", "-");
}
