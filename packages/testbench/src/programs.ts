import { spawn } from "node:child_process";
import { accessSync, constants, rmSync } from "node:fs";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve, sep } from "node:path";
import { MissingToolError, quote, UsageError } from "@fftsmith/core";

const APT_PACKAGES: Record<string, string> = { vvp: "iverilog" };
const BREW_PACKAGES: Record<string, string> = { iverilog: "icarus-verilog", vvp: "icarus-verilog" };

/** What `process.exit` must undo: running programs, then their folders. */
const unfinished = new Set<() => void>();

function undoAll(): void {
  for (const undo of [...unfinished].reverse()) undo();
}

/** Has `undo` called if the process exits before the returned function is. */
function onExit(undo: () => void): () => void {
  if (unfinished.size === 0) process.on("exit", undoAll);
  unfinished.add(undo);
  return () => {
    unfinished.delete(undo);
    if (unfinished.size === 0) process.off("exit", undoAll);
  };
}

/** Whether `program` is on the PATH. */
export function isInstalled(program: string): boolean {
  const file = process.platform === "win32" ? `${program}.exe` : program;
  return (process.env.PATH ?? "").split(delimiter).some((directory) => {
    try {
      accessSync(join(directory, file), constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** Throws `MissingToolError` for the first of `programs` that is not on the PATH. */
export function requirePrograms(programs: readonly string[]): void {
  const missing = programs.find((program) => !isInstalled(program));
  if (!missing) return;
  throw new MissingToolError(
    missing,
    process.platform === "darwin"
      ? `brew install ${BREW_PACKAGES[missing] ?? missing}`
      : `sudo apt-get install ${APT_PACKAGES[missing] ?? missing}`,
  );
}

export interface ProgramOptions {
  readonly cwd: string;
  readonly timeoutSeconds?: number;
  /** Sees each whole line of standard output, never one cut off by a kill; one for which it returns true is not kept. */
  consume?(line: string): boolean;
}

/** Runs a program and resolves to its standard output. A failure rejects with all that it said. */
export function runProgram(
  program: string,
  args: readonly string[],
  { cwd, timeoutSeconds, consume }: ProgramOptions,
): Promise<string> {
  return new Promise((done, fail) => {
    const child = spawn(program, args, { cwd, stdio: ["ignore", "pipe", "pipe"] });
    const timer = timeoutSeconds && setTimeout(() => child.kill("SIGKILL"), timeoutSeconds * 1000);
    const ended = onExit(() => child.kill("SIGKILL"));
    let [stdout, stderr, unfinished] = ["", "", ""];
    child.stdout.setEncoding("utf8").on("data", (chunk: string) => {
      const lines = (unfinished + chunk).split(/\r?\n/);
      unfinished = lines.pop() ?? "";
      for (const line of lines) if (!consume?.(line)) stdout += `${line}\n`;
    });
    child.stderr.on("data", (chunk) => (stderr += chunk));
    child.on("error", (error) => (stderr += error.message));
    child.on("close", (status, signal) => {
      clearTimeout(timer);
      ended();
      stdout += unfinished;
      if (status === 0) return done(stdout);
      const how = child.killed
        ? `did not end within ${timeoutSeconds} s`
        : `failed (${signal ?? `status ${status}`})`;
      fail(new Error(`${program} ${how}:\n${stdout.slice(-4000)}${stderr.slice(0, 8000)}`));
    });
  });
}

/** Writes `files` to a temporary directory, which is removed when `work` ends. */
export async function withFiles<T>(
  files: Readonly<Record<string, string>>,
  work: (directory: string) => Promise<T>,
): Promise<T> {
  const directory = await mkdtemp(join(tmpdir(), "fftsmith-"));
  const removed = onExit(() => rmSync(directory, { recursive: true, force: true, maxRetries: 3 }));
  try {
    for (const [name, text] of Object.entries(files)) {
      const path = resolve(directory, name);
      if (!path.startsWith(resolve(directory) + sep)) {
        throw new UsageError(`a file name must be relative, such as top.v, got ${quote(name)}`);
      }
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, text);
    }
    return await work(directory);
  } finally {
    await rm(directory, { recursive: true, force: true });
    removed();
  }
}
