export interface PlotPoint {
  readonly x: number;
  readonly y: number;
}

export interface Plot {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  /** In order of x. Values of y that are not finite lie on the floor. */
  readonly line: readonly PlotPoint[];
  /** The first ones win where labels would overlap. */
  readonly marks: readonly (PlotPoint & { readonly label: string })[];
}

function figure(tick: number): string {
  const rounded = Number(tick.toPrecision(6));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

function text(content: string, x: number, y: number, attributes = ""): string {
  const safe = content
    .replace(/\p{Cc}/gu, " ")
    .replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${safe}</text>`;
}

/** An axis over `values` that ends on round numbers if `padded`, with a tick every 30 pixels or more. */
function axis(values: readonly number[], from: number, to: number, padded: boolean) {
  const finite = values.filter(Number.isFinite);
  let low = finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  let high = finite.reduce((a, b) => Math.max(a, b), low);
  if (high === low) [low, high] = [low - 1, high + 1];
  const most = Math.min(10, Math.abs(to - from) / (padded ? 30 : 50));
  const decade = 10 ** Math.floor(Math.log10((high - low) / most));
  const step =
    decade * ([1, 2, 5].find((factor) => (high - low) / (factor * decade) <= most) ?? 10);
  if (padded) [low, high] = [Math.floor(low / step) * step, Math.ceil(high / step + 0.3) * step];
  const first = Math.ceil(low / step - 1e-9);
  return {
    ticks: Array.from(
      { length: Math.floor(high / step + 1e-9) - first + 1 },
      (_, n) => (first + n) * step,
    ),
    place: (value: number): number =>
      Number.isFinite(value) ? from + ((value - low) / (high - low)) * (to - from) : from,
  };
}

/** The first, lowest, highest and last point of each pixel column draw the same as all of them. */
function thinned(points: readonly PlotPoint[]): PlotPoint[] {
  const columns: PlotPoint[][] = [];
  for (const point of points) (columns[Math.floor(point.x)] ??= []).push(point);
  return columns.flatMap((column) => {
    const byHeight = column.toSorted((a, b) => a.y - b.y);
    const kept = [column[0], byHeight[0], byHeight.at(-1), column.at(-1)];
    return column.filter((point) => kept.includes(point));
  });
}

/** A line chart as a stand-alone SVG document. */
export function plotSvg(
  { title, xLabel, yLabel, line, marks }: Plot,
  width = 900,
  height = 440,
): string {
  const box = { left: 70, right: width - 30, top: 50, bottom: height - 55 };
  const xs = axis(
    line.map(({ x }) => x),
    box.left,
    box.right,
    false,
  );
  const ys = axis(
    line.map(({ y }) => y),
    box.bottom,
    box.top,
    true,
  );
  const place = ({ x, y }: PlotPoint): PlotPoint => ({ x: xs.place(x), y: ys.place(y) });
  const points = thinned(line.map(place)).map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`);
  const grid = [
    ...xs.ticks.map((tick) => `M${xs.place(tick).toFixed(1)} ${box.top}V${box.bottom}`),
    ...ys.ticks.map((tick) => `M${box.left} ${ys.place(tick).toFixed(1)}H${box.right}`),
  ];
  const labelled: PlotPoint[] = [];
  const dots = marks.flatMap((mark) => {
    const { x, y } = place(mark);
    const dot = `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="3" fill="#c2410c"/>`;
    if (labelled.some((other) => Math.abs(other.x - x) < 60 && Math.abs(other.y - y) < 30))
      return dot;
    labelled.push({ x, y });
    return [dot, text(mark.label, x, y - 8, 'fill="#c2410c"')];
  });
  const [middleX, middleY] = [(box.left + box.right) / 2, (box.top + box.bottom) / 2];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" text-anchor="middle">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(title, middleX, 28, 'font-size="15"'),
    `<path d="${grid.join("")}" stroke="#e2e2e2"/>`,
    `<path d="M${box.left} ${box.top}V${box.bottom}H${box.right}" stroke="#555" fill="none"/>`,
    ...xs.ticks.map((tick) => text(figure(tick), xs.place(tick), box.bottom + 18)),
    ...ys.ticks.map((tick) =>
      text(figure(tick), box.left - 8, ys.place(tick) + 4, 'text-anchor="end"'),
    ),
    text(xLabel, middleX, height - 14),
    text(yLabel, -middleY, 20, 'transform="rotate(-90)"'),
    `<polyline points="${points.join(" ")}" fill="none" stroke="#1d4ed8" stroke-linejoin="round"/>`,
    ...dots,
    "</svg>\n",
  ].join("\n");
}
