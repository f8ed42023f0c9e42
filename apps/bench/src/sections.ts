import { figure, table, type Cell } from "./markdown.js";
import type { Section } from "./suite.js";

/** One of our figures beside the best peer's and our own target. */
export interface Comparison {
  /** The design measured, such as "F1, xc7". */
  readonly load: string;
  /** What is measured, such as "LUT" or "SQNR, dB". Decibels are compared by difference. */
  readonly figure: string;
  readonly better: "lower" | "higher";
  readonly peer?: number;
  readonly target?: number;
  readonly ours: number | undefined;
}

const inDecibels = (row: Comparison): boolean => /\bdB\b/.test(row.figure);

function againstPeer(row: Comparison): Cell {
  const { ours, peer } = row;
  if (ours === undefined || !peer) return undefined;
  if (inDecibels(row)) return `${ours >= peer ? "+" : ""}${figure(ours - peer, 1)} dB`;
  return `${figure(ours / peer, 2)} ×`;
}

function meetsTarget({ ours, target, better }: Comparison): Cell {
  if (target === undefined) return undefined;
  return ours !== undefined && (better === "lower" ? ours <= target : ours >= target)
    ? "yes"
    : "**no**";
}

/** The peer, target and our figure in a row each, with the ratio and whether the target is met. */
export function comparisonTable(rows: readonly Comparison[]): string {
  return table(
    ["Load", "Figure", "Best peer", "Target", "Ours", "Ours / peer", "Target met"],
    rows.map((row, index) => [
      row.load === rows[index - 1]?.load ? "" : row.load,
      row.figure,
      ...[row.peer, row.target].map((stated) => stated?.toString()),
      row.ours,
      againstPeer(row),
      meetsTarget(row),
    ]),
  );
}

/** A section of benchmarks.md. Its rows that have a peer, and are not in dB, also go in the chart. */
export function comparisonSection<R>(parts: {
  readonly title: string;
  readonly order?: number;
  /** What is measured, and with which options. */
  readonly intro: string;
  rows(results: R): readonly Comparison[];
  /** Paragraphs and tables after the comparison. */
  more?(results: R): readonly string[];
}): Section<R> {
  return {
    page: "benchmarks",
    title: parts.title,
    order: parts.order,
    render: (results) => [
      parts.intro,
      comparisonTable(parts.rows(results)),
      ...(parts.more?.(results) ?? []),
    ],
    bars: (results) =>
      parts.rows(results).flatMap((row) => {
        const { ours, peer, target, better } = row;
        if (ours === undefined || !peer || inDecibels(row)) return [];
        const label = `${row.load}: ${row.figure}`;
        return [{ label, ratio: ours / peer, targetRatio: target && target / peer, better }];
      }),
  };
}

/** A paper's section of papers.md. */
export function paperSection<R>(paper: {
  /** The heading: first author and subject, such as "Wang: mixed radix-2^k pipelines". */
  readonly title: string;
  /** A subheading, where several suites measure one paper and so share its title. */
  readonly part?: string;
  /** Authors, title, venue and year. The part that has it comes first. */
  readonly citation?: string;
  /** Package names without the scope. */
  readonly packages: readonly string[];
  /** Catalogue names. */
  readonly designs?: readonly string[];
  claims(results: R): readonly (readonly [claim: string, published: Cell, ours: Cell])[];
  /** Paragraphs and tables after the claims: method, and the cause of any difference. */
  more?(results: R): readonly string[];
  /** Where our build departs from the paper's text, and why. */
  readonly corrections: readonly string[];
}): Section<R> {
  const code = (names: readonly string[]): string => names.map((name) => `\`${name}\``).join(", ");
  const designs = paper.designs?.length ? ` Catalogue: ${code(paper.designs)}.` : "";
  const corrections = paper.corrections.map((text) => `- ${text}`).join("\n");
  return {
    page: "papers",
    title: paper.title,
    order: paper.citation === undefined ? 110 : undefined,
    render: (results) => [
      ...(paper.citation ? [paper.citation] : []),
      ...(paper.part ? [`### ${paper.part}`] : []),
      `Packages: ${code(paper.packages)}.${designs}`,
      table(["Claim", "Published", "Ours"], paper.claims(results)),
      ...(paper.more?.(results) ?? []),
      ...(corrections ? ["Corrections:", corrections] : []),
    ],
  };
}
