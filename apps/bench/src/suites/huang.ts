import { halfScaleNoise } from "@fftsmith/analysis";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import {
  buildRotator,
  linkVerilog,
  rotatorBlock,
  rotatorRequest,
  type Block,
} from "@fftsmith/core";
import { w512MultiplierModule } from "@fftsmith/fft-radix16";
import { synthesize } from "@fftsmith/synth";
import { simulate } from "@fftsmith/testbench";
import { defineSuite, figure, measureEach, paperSection } from "../index.js";
import { fftDesign, noiseSqnr } from "./memory/designs.js";

const NAME = "radix16-fft512";

const MULTIPLIERS = {
  threeStage: (): Pick<Block, "name" | "verilog"> => {
    const module = w512MultiplierModule;
    return { name: "w512", verilog: () => linkVerilog(module, "w512") };
  },
  ordinary: (): Block => {
    const request = rotatorRequest({
      resolution: 512,
      inputWidth: 14,
      outputWidth: 15,
      twiddleWidth: 12,
    });
    return rotatorBlock(buildRotator(multiplierRotator({ multipliers: 4 }), request));
  },
};

export default defineSuite({
  accuracy: () => ({
    guarded: noiseSqnr(fftDesign(NAME), 12),
    plain: noiseSqnr(fftDesign(NAME, { guardBits: 0 }), 12),
    quiet: noiseSqnr(fftDesign(NAME), 10),
    fixed: noiseSqnr(fftDesign("fft", { size: 512, inputWidth: 12, scaling: "scaled" }), 12),
  }),
  async timing() {
    const fft = fftDesign(NAME);
    const { outputCycles, latencyCycles } = await simulate(
      fft,
      fft.frameVectors(halfScaleNoise(fft, 3)),
    );
    return { period: (outputCycles[64] - outputCycles[0]) / 2, latencyCycles };
  },
  ...measureEach(MULTIPLIERS, async (build) => {
    const { gates, flipFlops } = await synthesize(build(), { target: "asic" });
    return { gates: gates ?? NaN, flipFlops };
  }),
}).showing([
  paperSection({
    title: "Huang: radix-16 FFT with natural order",
    citation:
      'Shen-Jui Huang and Sau-Gee Chen, "A High-Throughput Radix-16 FFT Processor With Parallel and ' +
      'Normal Input/Output Ordering for IEEE 802.15.3c Systems", IEEE Transactions on Circuits and ' +
      "Systems I, 2012.",
    packages: ["fft-radix16", "memory-addressing"],
    designs: [NAME],
    claims: ({ accuracy, timing, threeStage, ordinary }) => [
      ["Clocks from one symbol to the next", 72, timing.period],
      ["Latency, clocks", undefined, timing.latencyCycles],
      ["SQNR at 12 bits, with 2 guard bits in the engine, dB", 57, accuracy.guarded],
      ["The same with none", undefined, accuracy.plain],
      ["With guard bits, at a quarter of full scale", undefined, accuracy.quiet],
      ["Our pipeline with fixed scaling at 12 bits", undefined, accuracy.fixed],
      [
        "Area of the W512 multiplier over an ordinary one",
        0.76,
        figure(threeStage.gates / ordinary.gates, 2),
      ],
    ],
    more: ({ threeStage, ordinary }) => [
      "Clocks are from simulated Verilog with input always on offer. SQNR is on uniform noise " +
        "over the whole input range. Areas are of the `asic` target at 14 bits. The ordinary " +
        "multiplier is our rotator with four real multipliers and its table; it is pipelined, " +
        `with ${ordinary.flipFlops} flip-flops against ${threeStage.flipFlops}, which favours the ratio.`,
    ],
    corrections: [
      "The second pass would read words that the first has not yet written. Three idle clocks make a transform 74 clocks, not 72; the symbol rate is kept.",
      "57 dB needs two bits more than the stated 12 at the multipliers.",
      "The two elements of a radix-2 pair must share one shift.",
    ],
  }),
]);
