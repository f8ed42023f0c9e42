import { spawn, type ChildProcess } from "node:child_process";
import { availableParallelism, totalmem } from "node:os";

/** One run of a YoWASP command. It sees no files but these. */
export interface ToolJob {
  /** The URL of the package's entry. */
  readonly module: string;
  readonly command: string;
  readonly args: readonly string[];
  readonly files: Readonly<Record<string, string>>;
}

export interface ToolResult {
  readonly ok: boolean;
  readonly log: string;
  /** The files that the run made. */
  readonly files: Record<string, string>;
}

// Text, so that it survives any bundler.
const WORKER = `
process.on("disconnect", () => process.exit());
process.on("message", async ({ module, command, args, files }) => {
  const chunks = [];
  const collect = (bytes) => bytes && chunks.push(Buffer.from(bytes));
  const result = { ok: true, files: {} };
  try {
    const { commands } = await import(module);
    const options = { stdout: collect, stderr: collect, decodeASCII: false };
    for (const [name, data] of Object.entries(await commands[command](args, files, options))) {
      if (data instanceof Uint8Array && !Object.hasOwn(files, name)) {
        result.files[name] = Buffer.from(data).toString();
      }
    }
  } catch (error) {
    result.ok = false;
    collect(Buffer.from("\\n" + error));
  }
  process.send({ ...result, log: Buffer.concat(chunks).toString() });
});`;

/** By default V8 spends a third of a short run optimising functions that are hardly used again. */
const V8_FLAGS = ["--wasm-tiering-budget=400000000"];
const IDLE_MS = 30_000;
const BYTES_PER_WORKER = 1.5e9;

/** Workers stay for a while after a job, since their compiled code makes the next one faster. */
const idle = new Map<ChildProcess, NodeJS.Timeout>();
const alive = new Set<ChildProcess>();
const waiting: (() => void)[] = [];
let busy = 0;

function killWorkers(): void {
  for (const worker of alive) worker.kill();
}

function startWorker(): ChildProcess {
  const worker = spawn(process.execPath, [...V8_FLAGS, "--input-type=module", "--eval", WORKER], {
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    serialization: "advanced",
  });
  if (alive.size === 0) process.once("exit", killWorkers);
  alive.add(worker);
  worker.once("exit", () => {
    idle.delete(worker);
    alive.delete(worker);
    if (alive.size === 0) process.off("exit", killWorkers);
  });
  return worker;
}

function takeWorker(): ChildProcess {
  const [worker, timer] = [...idle].at(-1) ?? [startWorker()];
  clearTimeout(timer);
  idle.delete(worker);
  worker.ref();
  worker.channel?.ref();
  return worker;
}

function releaseWorker(worker: ChildProcess): void {
  worker.unref();
  worker.channel?.unref();
  const retire = (): void => {
    idle.delete(worker);
    worker.kill();
  };
  idle.set(worker, setTimeout(retire, IDLE_MS).unref());
}

function runOn(worker: ChildProcess, job: ToolJob): Promise<ToolResult> {
  return new Promise((resolve, reject) => {
    const onExit = (code: number | null, signal: string | null): void =>
      reject(new Error(`${job.command} stopped with ${signal ?? code}; is memory short?`));
    worker.once("exit", onExit).once("error", reject);
    worker.once("message", (result: ToolResult) => {
      worker.off("exit", onExit).off("error", reject);
      releaseWorker(worker);
      resolve(result);
    });
    worker.send(job);
  });
}

function workerLimit(): number {
  const asked = Number(process.env.FFTSMITH_JOBS);
  if (asked >= 1) return asked;
  return Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / BYTES_PER_WORKER)));
}

/** Runs a job in a child process, as many at once as there are cores. */
export async function runTool(job: ToolJob, onStart?: () => void): Promise<ToolResult> {
  // A finishing job hands its place straight to the next in line.
  if (busy >= workerLimit()) await new Promise<void>((resolve) => waiting.push(resolve));
  else busy++;
  try {
    onStart?.();
    return await runOn(takeWorker(), job);
  } finally {
    const next = waiting.shift();
    if (next) next();
    else busy--;
  }
}
