const CLEAR_LINE = "\r\x1b[K";
let progressShown = false;

function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

/** Writes a message to standard error. */
export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${message}\n`);
}

/** Writes a command's result to standard output: `result` under `--json`, otherwise `lines`. */
export function report(json: boolean | undefined, result: unknown, lines: readonly string[]): void {
  clearProgress();
  process.stdout.write(`${json ? JSON.stringify(result, null, 2) : lines.join("\n")}\n`);
}

/**
 * A reporter for long work, silent for the first second. It rewrites one line on a terminal, and
 * adds a line every few seconds to a log.
 */
export function progress(label: string): (done: number, total?: number) => void {
  let due: number | undefined;
  return (done, total) => {
    due ??= performance.now() + 1000;
    if (performance.now() < due) return;
    const text = `${label}: ${total ? `${Math.floor((100 * done) / total)} %` : done}`;
    if (process.stderr.isTTY) {
      process.stderr.write(CLEAR_LINE + text);
      progressShown = true;
    } else tell(text);
    due = performance.now() + (process.stderr.isTTY ? 100 : 5000);
  };
}

/** Runs `work` so that Ctrl-C leaves through `process.exit`, whose listeners remove unfinished files. */
export async function interruptibly<T>(work: () => Promise<T>): Promise<T> {
  const stop = (signal: string): never => process.exit(signal === "SIGINT" ? 130 : 143);
  process.on("SIGINT", stop).on("SIGTERM", stop);
  try {
    return await work();
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
  }
}

/** Rows as lines, with their columns lined up. */
export function table(rows: readonly (readonly (string | number)[])[]): string[] {
  const cells = rows.map((row) => row.map(String));
  const width = (column: number): number =>
    Math.max(...cells.map((row) => row[column]?.length ?? 0));
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(width(column)))
      .join("  ")
      .trimEnd(),
  );
}

/** `value` to `digits` significant figures, with no trailing zeros. */
export function figure(value: number, digits = 4): string {
  const rounded =
    Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** "1 frame", "2 frames". */
export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
