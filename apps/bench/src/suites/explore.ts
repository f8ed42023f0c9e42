import { buildDesign, designArguments, explore, type ExploreRequest } from "@fftsmith/processors";
import { synthesize } from "@fftsmith/synth";
import { defineSuite, figure, measureEach, percent, table } from "../index.js";
import { usageOf } from "./children/child.js";

const REQUESTS = Object.fromEntries(
  [1024, 8192].flatMap((size) =>
    [50, 60, 70].map((sqnrDb) => [`${size} points, ${sqnrDb} dB`, { size, sqnrDb }]),
  ),
);
const SEARCHES = {
  "time 1024": { size: 1024, limit: 10 },
  "time 65536": { size: 65536, limit: 60 },
};

async function winnerOf(request: ExploreRequest) {
  const { best } = await explore({ ...request, order: "bit-reversed", interface: "bare" });
  const design = buildDesign("fft", best.options);
  const { luts, dsp, blockRams } = await synthesize(design.block, { target: "xc7" });
  const { memoryBits = 0, tableBits = 0 } = design.block.structure;
  const real = { luts, dsp, blockRams, bits: memoryBits + tableBits };
  return {
    ...real,
    sqnrDb: best.sqnrDb,
    estimatedLuts: best.logic,
    flags: designArguments(design),
  };
}

async function compare(request: ExploreRequest) {
  const plain = await winnerOf({ ...request, plan: "radix-2^2", constantWidth: true });
  return { plain, found: await winnerOf(request) };
}

const comparisons = measureEach(REQUESTS, compare);
const times = measureEach(SEARCHES, ({ size }) =>
  usageOf("explore", "--size", `${size}`, "--sqnr", "60"),
);
type Comparison = Awaited<ReturnType<typeof compare>>;

function savings(name: string, { plain, found }: Comparison): (string | boolean)[] {
  const saved = (["luts", "bits"] as const).map((key) => 1 - found[key] / plain[key]);
  const both = (key: "luts" | "bits" | "dsp" | "blockRams"): string =>
    `${plain[key]} → ${found[key]}`;
  return [
    name,
    `${figure(plain.sqnrDb, 1)} → ${figure(found.sqnrDb, 1)}`,
    ...(["luts", "bits", "dsp", "blockRams"] as const).map(both),
    ...saved.map((share) => percent(share)),
    Math.max(...saved) >= 0.15 && Math.min(...saved) >= 0,
  ];
}

export default defineSuite({ ...comparisons, ...times }).showing([
  {
    page: "benchmarks",
    title: "Design search",
    order: 150,
    render(results) {
      const stored: Record<string, unknown> = results;
      return [
        "`fftsmith explore --order bit-reversed --interface bare` for xc7 and 16 bits in, against the best " +
          "constant-width radix-2² pipeline for the same request (`--plan radix-2^2 --constant-width`, which " +
          "still searches width, twiddle width and rotators). Each cell is that design → the winner. LUTs, DSP " +
          "blocks and RAMB18 are from synthesis; memory bits are those of the delay lines and tables built. " +
          "The target is to save 15 % of the LUTs or of the memory, with the other no worse.",
        table(
          [
            "Request",
            "SQNR, dB",
            "LUT",
            "Memory bits",
            "DSP",
            "RAMB18",
            "LUTs saved",
            "Memory saved",
            "Target met",
          ],
          Object.keys(REQUESTS).map((name) => savings(name, stored[name] as Comparison)),
        ),
        "The saving shrinks as the SQNR nears the input's own. At 70 dB, rounding three bits off the input " +
          "already leaves only 72 dB, so the first and longest delay lines can lose little.",
        "The whole command with `--sqnr 60` and no `--synth`, in processor time:",
        table(
          ["Points", "Seconds", "Target"],
          (["time 1024", "time 65536"] as const).map((name) => [
            SEARCHES[name].size,
            figure(results[name].cpuSeconds, 1),
            SEARCHES[name].limit,
          ]),
        ),
      ];
    },
  },
]);
