import { cordicGain } from "@fftsmith/cordic-common";
import { CHIDE_CORDIC, cordicRotator } from "@fftsmith/cordic-unrolled";
import { range, rotatorRequest } from "@fftsmith/core";
import { synthesize } from "@fftsmith/synth";
import { defineSuite, figure, measureEach, paperSection } from "../index.js";
import { describeRotator } from "./cordic/cost.js";

export default defineSuite(
  measureEach({ computed: "computed", stored: "stored" } as const, async (directions) => {
    const factory = cordicRotator({ ...CHIDE_CORDIC, directions });
    const { block, figures } = describeRotator(factory, rotatorRequest({ resolution: 256 }));
    return { ...figures, luts: (await synthesize(block, { target: "xc7" })).luts };
  }),
).showing([
  paperSection({
    title: "Chide: CORDIC FFT and self-testing FFT",
    part: "The textbook and stored-direction CORDICs",
    citation:
      'K. Chide and L. P. Thakare, "Review Paper on Generic N-Point FFT Processor Implementation Techniques on FPGA".',
    packages: ["cordic-unrolled"],
    designs: ["cordic"],
    claims: ({ computed, stored }) => [
      ["Gain after 10 steps", "1.6468", figure(cordicGain(range(10)), 4)],
      [
        "xc7 LUTs with an angle path, then with stored directions",
        "no figure",
        `${computed.luts}, ${stored.luts}`,
      ],
      [
        "SQNR of each, dB",
        "no figure",
        `${figure(computed.sqnrDb, 2)}, ${figure(stored.sqnrDb, 2)}`,
      ],
    ],
    more: () => ["The rotator is `cordicRotator(CHIDE_CORDIC)` for W256, with 16 bits in."],
    corrections: [
      "Two of the equations give the reciprocal of the gain, and two start at step 1 where the table starts at step 0.",
      "The gain cannot be left as system gain in an FFT, where one leg of each butterfly skips the rotator. We correct it.",
      "n steps leave 2^-(n-1) rad, not n bits.",
    ],
  }),
]);
