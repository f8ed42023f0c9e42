// Builds catalogue entries under random options, and checks each in every way that needs no synthesis.
//   npm run fuzz -- [--count DESIGNS_PER_ENTRY] [--seed N] [--simulator NAME] [ENTRY...]
import { parseArgs } from "node:util";
import { checkChoice, checkInteger, seededRandom } from "@fftsmith/core";
import { catalogue, designArguments, findEntry } from "@fftsmith/processors";
import { SIMULATORS } from "@fftsmith/testbench";
import { checkDesign } from "./fuzz/check.js";
import { drawDesign } from "./fuzz/draw.js";

async function main(): Promise<void> {
  const text = { type: "string" } as const;
  const { values, positionals } = parseArgs({
    options: { count: text, seed: text, simulator: text },
    allowPositionals: true,
  });
  const count = checkInteger("--count", Number(values.count ?? 3), 1, 100_000);
  const first = checkInteger("--seed", Number(values.seed ?? 1), 0, 2 ** 30);
  const simulators = values.simulator
    ? [checkChoice("--simulator", values.simulator, SIMULATORS)]
    : SIMULATORS;
  const entries = positionals.length ? positionals.map(findEntry) : catalogue;
  let failed = 0;
  for (let seed = first; seed < first + count; seed++) {
    for (const entry of entries) {
      let label = entry.name;
      try {
        const design = drawDesign(entry, seededRandom(seed));
        label = designArguments(design);
        await checkDesign(design, simulators, seed);
        console.log(`pass  seed ${seed}  ${label}`);
      } catch (error) {
        failed++;
        console.log(`FAIL  seed ${seed}  ${label}\n${(error as Error).message.slice(0, 1000)}`);
      }
    }
  }
  console.log(`${count * entries.length - failed} passed, ${failed} failed`);
  process.exitCode = failed ? 1 : 0;
}

await main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
