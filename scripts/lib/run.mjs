import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * Runs a program, by default in the checkout, with the checkout's tools on the PATH.
 * @param {string} program
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function attempt(program, args, options = {}) {
  const PATH = join(root, "node_modules", ".bin") + delimiter + process.env.PATH;
  return spawnSync(program, args, {
    cwd: root,
    stdio: "inherit",
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    // On Windows, npm and the tools that it installs are batch files.
    shell: process.platform === "win32" && program !== process.execPath,
    ...options,
    env: { ...process.env, PATH, ...options.env },
  });
}

/**
 * As `attempt`, but a failure ends this script. Returns the standard output, if that was piped.
 * @type {(...parameters: Parameters<typeof attempt>) => string}
 */
export function run(program, args, options) {
  const { status, error, stdout, stderr } = attempt(program, args, options);
  if (status === 0) return stdout;
  console.error([stdout, stderr, error?.message].filter(Boolean).join("\n"));
  console.error(`Failed: ${[program, ...args].join(" ")}`);
  process.exit(status ?? 1);
}

/**
 * As `run`, saying first what it runs.
 * @type {typeof run}
 */
export function announce(program, args, options) {
  console.error(`> ${[program === process.execPath ? "node" : program, ...args].join(" ")}`);
  return run(program, args, options);
}
