import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MissingToolError, type Block, type VerilogFiles } from "@fftsmith/core";
import { simulate, type SimulateOptions, type Simulation } from "@fftsmith/testbench";

/**
 * - idle: it does not compile, or compiles to the same program, as in an unused generate branch.
 * - killed: the block's own vectors find it.
 * - late: only more seeds, or a reset in mid-run, find it. That is a gap in the vectors.
 * - survived: nothing finds it. It has no effect on the ports, or it marks a gap.
 */
export type Fate = "idle" | "killed" | "late" | "survived";

const USUAL: readonly SimulateOptions[] = [{ seed: 1, gaps: 0.2, stalls: 0.2 }, { seed: 1 }];
const THOROUGH: readonly SimulateOptions[] = [
  { seed: 2, gaps: 0.5, stalls: 0.1, resetAtCycle: 37 },
  { seed: 3, gaps: 0.1, stalls: 0.5, resetAtCycle: 90, resetCycles: 1 },
  { seed: 4 },
  { seed: 5 },
];

/** Icarus's program for `files`, without its memory addresses; undefined if there is none. */
function elaborate(files: VerilogFiles, top: string): string | undefined {
  const folder = mkdtempSync(join(tmpdir(), "fftsmith-mutant-"));
  try {
    writeFileSync(join(folder, "all.v"), Object.values(files).join("\n"));
    const run = spawnSync("iverilog", ["-g2005", "-s", top, "-o", "all.vvp", "all.v"], {
      cwd: folder,
      timeout: 30_000,
    });
    if ((run.error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") {
      throw new MissingToolError("Icarus Verilog", "npm run setup");
    }
    if (run.status !== 0) return undefined;
    const numbers = new Map<string, number>();
    return readFileSync(join(folder, "all.vvp"), "utf8").replace(/0x[\da-f]+/g, (address) => {
      if (!numbers.has(address)) numbers.set(address, numbers.size);
      return `@${numbers.get(address)}`;
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Undefined if the run fails or raises an event that no sound design would. */
async function cleanRun(
  block: Block,
  files: VerilogFiles,
  options: SimulateOptions,
): Promise<Simulation | undefined> {
  const vectors = block.vectors(options.seed ?? 1);
  const run = await simulate({ ...block, verilog: () => files }, vectors, options);
  const events = Object.keys(run.events).filter((name) => name !== "event_overflow");
  return run.passed && events.every((name) => !run.events[name].length) ? run : undefined;
}

/** Returns the judge of `block`'s mutants, once the block itself has passed. */
export async function judgeFor(block: Block): Promise<(files: VerilogFiles) => Promise<Fate>> {
  const sound = block.verilog();
  const start = performance.now();
  const latencies = new Map<SimulateOptions, number | undefined>();
  for (const options of [...USUAL, ...THOROUGH]) {
    const run = await cleanRun(block, sound, options);
    if (!run) throw new Error(`${block.name} fails without any mutation`);
    latencies.set(options, run.latencyCycles);
  }
  // A mutant may loop without end, and fill memory as it does. That counts as found.
  const timeoutSeconds = 5 + Math.ceil((2 * (performance.now() - start)) / 1000);
  const passes = async (
    files: VerilogFiles,
    runs: readonly SimulateOptions[],
  ): Promise<boolean> => {
    for (const options of runs) {
      const run = await cleanRun(block, files, { ...options, timeoutSeconds }).catch(
        () => undefined,
      );
      if (!run || (!options.gaps && run.latencyCycles !== latencies.get(options))) return false;
    }
    return true;
  };
  const program = elaborate(sound, block.name);
  return async (files) => {
    if ([undefined, program].includes(elaborate(files, block.name))) return "idle";
    if (!(await passes(files, USUAL))) return "killed";
    return (await passes(files, THOROUGH)) ? "survived" : "late";
  };
}
