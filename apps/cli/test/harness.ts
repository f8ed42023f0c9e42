import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, vi } from "vitest";
import { runCli } from "../src/program.js";

/** Runs each test of the calling file in an empty folder. */
export function useScratchFolder() {
  const before = process.cwd();
  let scratch: string;
  beforeEach(() => process.chdir((scratch = mkdtempSync(join(tmpdir(), "fftsmith-cli-")))));
  afterEach(() => {
    process.chdir(before);
    rmSync(scratch, { recursive: true });
    vi.unstubAllEnvs();
  });
}

/** Runs a command line, split at spaces, in this process. */
export async function fftsmith(line: string) {
  const printed = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => Boolean((printed[name] += text))),
  );
  try {
    const status = await runCli(line.split(" ").filter(Boolean));
    return { status, ...printed, json: () => JSON.parse(printed.stdout) };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** Writes a tone with `cycles` in every 64 samples, as text. */
export function writeTone(
  path: string,
  amplitude: number,
  cycles: number,
  { length = 128, real = false } = {},
) {
  const rows = Array.from({ length }, (_, n) =>
    (real ? [Math.cos] : [Math.cos, Math.sin]).map((wave) => {
      const value = amplitude * wave((2 * Math.PI * cycles * n) / 64 + 0.3);
      return amplitude > 1 ? Math.round(value) : value;
    }),
  );
  writeFileSync(path, `${rows.join("\n")}\n`);
}
