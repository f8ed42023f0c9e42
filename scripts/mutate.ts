// Checks that the testbenches can fail: plants one fault at a time in the Verilog of each
// architecture, feature and rotator, simulates, and lists the faults that went unnoticed. A fault in
// a file that other designs share is tried in those too.
//   npm run mutate -- [--count MUTANTS_PER_TARGET] [--seed N] [FILTER...]
import { parseArgs } from "node:util";
import { UsageError, checkInteger, seededRandom } from "@fftsmith/core";
import { judgeFor, type Fate } from "./mutation/judge.js";
import { applyMutant, shuffledMutants } from "./mutation/mutants.js";
import { secondOpinion, type SecondOpinion } from "./mutation/second-opinion.js";
import { targets, witnesses, type Target } from "./mutation/targets.js";

async function mutate(
  target: Target,
  count: number,
  seed: number,
  foundElsewhere: SecondOpinion,
): Promise<Fate[]> {
  const block = target.build();
  const judge = await judgeFor(block);
  const files = block.verilog();
  const chosen = Object.entries(files).filter(([file]) =>
    target.modules.test(file.slice(block.name.length + 1, -".v".length)),
  );
  const fates: Fate[] = [];
  const lines: string[] = [];
  for (const mutant of shuffledMutants(Object.fromEntries(chosen), seededRandom(seed))) {
    if (fates.length === count) break;
    let fate = await judge(applyMutant(files, mutant));
    if (fate === "idle") continue;
    if (fate !== "killed" && (await foundElsewhere(files, mutant))) fate = "killed";
    fates.push(fate);
    if (fate === "killed") continue;
    const { file, line, before, after } = mutant;
    lines.push(`  ${fate} ${file}:${line}`, `    - ${before.trim()}`, `    + ${after.trim()}`);
  }
  console.log([`${target.name}: ${tally(fates)}`, ...lines].join("\n"));
  return fates;
}

function tally(fates: readonly Fate[]): string {
  const count = (fate: Fate): string => `${fates.filter((each) => each === fate).length} ${fate}`;
  return (["killed", "late", "survived"] as const).map(count).join(", ");
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { count: { type: "string", default: "20" }, seed: { type: "string", default: "1" } },
    allowPositionals: true,
  });
  const count = checkInteger("--count", Number(values.count), 1, 100_000);
  const seed = checkInteger("--seed", Number(values.seed), 0, 2 ** 31);
  const chosen = targets.filter(
    ({ name }) => !positionals.length || positionals.some((filter) => name.includes(filter)),
  );
  if (!chosen.length) {
    throw new UsageError(
      `no target matches; there are ${targets.map(({ name }) => name).join(", ")}`,
    );
  }
  const fates: Fate[] = [];
  const elsewhere = secondOpinion(witnesses.map((build) => build()));
  for (const target of chosen) fates.push(...(await mutate(target, count, seed, elsewhere)));
  console.log(`\nIn all: ${tally(fates)}`);
  console.log("late: found only by more seeds or a reset, so a gap in the block's own vectors");
  console.log("survived: either no effect on this design's ports, or a gap");
}

await main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
