import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { seededRandom } from "@fftsmith/core";
import { frameSignal, openSignal } from "@fftsmith/signal-io";
import { defineSuite, measureEach, table } from "../index.js";

function noise(samples: number): Int16Array {
  const random = seededRandom(1);
  return Int16Array.from({ length: 2 * samples }, () => random.integer(-16384, 16383));
}

const FILES = {
  cs16: () => noise(2 ** 22),
  cf32: () => Float32Array.from(noise(2 ** 22), (x) => x / 32768),
  csv: () => noise(2 ** 18).reduce((text, x, n) => text + x + (n % 2 ? "\n" : ","), ""),
};

/** Samples for each second of processor time, from opening the file to its last frame. */
async function readRate(content: () => string | NodeJS.TypedArray, type: string): Promise<number> {
  const folder = await mkdtemp(join(tmpdir(), "fftsmith-bench-"));
  try {
    const path = join(folder, `noise.${type}`);
    await writeFile(path, content());
    const start = process.cpuUsage();
    const framing = await frameSignal(await openSignal(path), {
      frameLength: 1024,
      inputWidth: 16,
    });
    let samples = 0;
    for await (const frame of framing) samples += frame.re.length;
    const { user, system } = process.cpuUsage(start);
    return samples / ((user + system) / 1e6);
  } finally {
    await rm(folder, { recursive: true });
  }
}

export default defineSuite(measureEach(FILES, readRate)).showing([
  {
    page: "benchmarks",
    title: "Reading signals",
    order: 200,
    render: (results) => [
      "Complex noise from a file into 16-bit frames. A float file is read twice, first for its range, " +
        "and so is text, first to check it.",
      table(
        ["File", "Million samples a CPU second"],
        Object.entries(results).map(([type, rate]) => [type, (rate / 1e6).toFixed(1)]),
      ),
    ],
  },
]);
