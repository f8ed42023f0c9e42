import type { Bar } from "./suite.js";

const [LABELS, PLOT, ROW, TOP] = [330, 440, 18, 64];
/** Ratios from 1/8 to 8 are drawn to scale. */
const OCTAVES = 3;

const escape = (text: string): string =>
  text.replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`);

function x(ratio: number): number {
  const octaves = Math.max(-OCTAVES, Math.min(OCTAVES, Math.log2(ratio)));
  return Math.round(LABELS + (PLOT * (octaves + OCTAVES)) / (2 * OCTAVES));
}

function drawBar({ label, ratio, targetRatio, better }: Bar, row: number): string {
  const y = TOP + row * ROW;
  const wins = better === "lower" ? ratio <= 1 : ratio >= 1;
  const [left, right] = [x(ratio), x(1)].sort((a, b) => a - b);
  return [
    `<text x="${LABELS - 8}" y="${y + 12}" text-anchor="end">${escape(label)}</text>`,
    `<rect x="${left}" y="${y + 2}" width="${right - left}" height="12" fill="${wins ? "#2b7bba" : "#d9701f"}"/>`,
    targetRatio ? `<path d="M${x(targetRatio)} ${y}v16" stroke="#111" stroke-width="2"/>` : "",
    `<text x="${LABELS + PLOT + 44}" y="${y + 12}" text-anchor="end">${ratio.toFixed(2)}</text>`,
  ].join("");
}

/** Our figures over the best peer's, on a logarithmic axis. */
export function ratioChart(bars: readonly Bar[]): string {
  const [width, height] = [LABELS + PLOT + 56, TOP + bars.length * ROW + 10];
  const grid = ["1/8", "1/4", "1/2", "1", "2", "4", "8"].map((name, index) => {
    const at = x(2 ** (index - OCTAVES));
    const line = `<path d="M${at} ${TOP - 2}V${height - 8}" stroke="${name === "1" ? "#555" : "#ddd"}"/>`;
    return `${line}<text x="${at}" y="${TOP - 8}" text-anchor="middle">${name}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" fill="#222">
<title>fftsmith over the best open peer</title>
<rect width="${width}" height="${height}" fill="#fff"/>
<text x="12" y="20" font-size="14" font-weight="bold">fftsmith over the best open peer</text>
<text x="12" y="37">Blue: better than the peer. Orange: worse. Black mark: our target.</text>
${[...grid, ...bars.map(drawBar)].join("\n")}
</svg>
`;
}
