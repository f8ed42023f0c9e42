import type { Target } from "@fftsmith/core";
import type { Resources, SynthReport } from "./report.js";

const COLUMNS: Record<Target, Partial<Record<keyof Resources, string>>> = {
  xc7: {
    luts: "LUT",
    lutsAsMemory: "as memory",
    flipFlops: "FF",
    carries: "CARRY4",
    dsp: "DSP48",
    blockRams: "RAMB18",
  },
  ecp5: {
    luts: "LUT",
    distributedRams: "DPR",
    flipFlops: "FF",
    carries: "CCU2C",
    dsp: "MULT18",
    blockRams: "DP16KD",
  },
  ice40: { luts: "LUT", flipFlops: "FF", carries: "carry", dsp: "MAC16", blockRams: "RAM" },
  asic: { areaUm2: "um^2", gates: "gates", flipFlops: "FF" },
};

function table(report: SynthReport, levels: number): string[] {
  const columns = Object.entries(COLUMNS[report.target]) as [keyof Resources, string][];
  const row = (name: string, resources: Resources): string[] => [
    name,
    ...columns.map(([key]) => String(Math.round(resources[key] ?? 0))),
  ];
  const rows = [
    [report.target, ...columns.map(([, heading]) => heading)],
    row(report.top, report),
    ...report.modules
      .filter(({ path }) => path.length <= levels)
      .map((module) => row("  ".repeat(module.path.length) + module.path.at(-1), module)),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  return rows.map((cells) =>
    cells.map((cell, at) => (at ? cell.padStart(widths[at]) : cell.padEnd(widths[0]))).join("  "),
  );
}

/** A report as plain text, with instances down to `levels` below the top. */
export function formatReport(report: SynthReport, levels = 2): string {
  const { depth, logicCells, fmaxMhz, fmaxBySeed, criticalPath } = report;
  const lines = [...table(report, levels), ""];
  if (logicCells !== undefined) {
    lines.push(
      `Logic cells: ${logicCells}; ${report.fits ? "fits" : "does not fit"} the ${report.device}`,
    );
  }
  if (depth) {
    const ends = (count: number, { from, to }: typeof depth.lutPath): string =>
      count ? `${count} (${from} to ${to})` : "0";
    lines.push(`LUT levels: ${ends(depth.luts, depth.lutPath)}`);
    lines.push(`Carry chains in series: ${ends(depth.carryChains, depth.carryPath)}`);
    if (depth.dsp) lines.push(`DSP blocks in series, unregistered: ${depth.dsp}`);
  }
  if (fmaxMhz !== undefined) {
    const seeds =
      fmaxBySeed && fmaxBySeed.length > 1 ? ` (median of ${fmaxBySeed.join(", ")})` : "";
    lines.push(`Clock rate: ${fmaxMhz} MHz${seeds}`);
  }
  if (criticalPath) {
    lines.push(
      `Critical path: ${report.criticalPathNs} ns (${criticalPath.from} to ${criticalPath.to})`,
    );
  }
  lines.push(
    `Tools: ${Object.entries(report.tools)
      .map((tool) => tool.join(" "))
      .join(", ")}`,
  );
  return lines.join("\n");
}
