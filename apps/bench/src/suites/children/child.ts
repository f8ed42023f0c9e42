import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { findRoot } from "../../store.js";

/** What a command line used, start-up included. */
export interface Usage {
  readonly cpuSeconds: number;
  readonly peakMegabytes: number;
}

// Loaded first in the child; its last line of messages is then what it used.
const REPORT = `process.on("exit", () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const used = { cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMegabytes: maxRSS / 1024 };
  console.error(JSON.stringify(used));
});`;

/** Runs `fftsmith` from source in a process of its own, so that nothing is warm. */
export async function usageOf(...args: string[]): Promise<Usage> {
  const report = `data:text/javascript,${encodeURIComponent(REPORT)}`;
  const command = ["--import", report, "scripts/run-source.mjs", "apps/cli/src/main.ts", ...args];
  const { stderr } = await promisify(execFile)(process.execPath, command, { cwd: findRoot() });
  return JSON.parse(stderr.trim().split("\n").at(-1) ?? "");
}
