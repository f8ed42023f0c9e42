import { CHAUDHARY_MUX, muxSinCos, type MuxOptions } from "@fftsmith/cordic-mux";
import { synthesize } from "@fftsmith/synth";
import { defineSuite, figure, measureEach, paperSection, table } from "../index.js";
import { cellCost, gateToggles } from "./cordic/cost.js";

const PLAIN = { muxStages: 0 };
const PORT = { muxStages: 0, startPort: true };
const UNROLLED = { pipelined: false };

const FORMS = {
  "plain, start a port": { ...PORT, ...UNROLLED },
  plain: { ...PLAIN, ...UNROLLED },
  mux: UNROLLED,
  "mux, hybrid adders": { ...UNROLLED, adders: "hybrid" },
  "mux, carry-free adders": { ...UNROLLED, adders: "carry-free" },
  "pipelined plain, start a port": PORT,
  "pipelined plain": PLAIN,
  "pipelined mux": {},
} satisfies Record<string, MuxOptions>;

export default defineSuite(
  measureEach(FORMS, async (change) => {
    const block = muxSinCos({ ...CHAUDHARY_MUX, ...change });
    const { out_cos, out_sin } = block.model({ in_degrees: 60n });
    return {
      at60: `${out_cos}, ${out_sin}`,
      luts: (await synthesize(block, { target: "xc7" })).luts,
      ...(await cellCost(block)),
      toggles: await gateToggles(block),
    };
  }),
).showing([
  paperSection({
    title: "Chaudhary: multiplexer CORDIC",
    citation:
      'N. Chaudhary and T. Subha Sri Lakshmi, "FPGA Implementation of CORDIC – I using Redundant Arithmetic".',
    packages: ["cordic-mux", "redundant"],
    designs: ["mux-cordic-sincos"],
    claims(results) {
      const ratios = (prefix: "" | "pipelined ", key: "luts" | "delayNs" | "toggles"): string =>
        (["plain, start a port", "plain"] as const)
          .map((base) => figure(results[`${prefix}mux`][key] / results[`${prefix}${base}`][key], 2))
          .join(" or ");
      return [
        ["Cosine and sine of 60°, plain", "50, 87", results.plain.at60],
        ["Cosine and sine of 60°, mux", "50, 86", results.mux.at60],
        ["Area, mux over plain", "0.74", ratios("", "luts")],
        ["Area, pipelined", "0.70", ratios("pipelined ", "luts")],
        ["Delay, mux over plain", "0.89", ratios("", "delayNs")],
        ["Delay, pipelined", "1.00", ratios("pipelined ", "delayNs")],
        ["Power, mux over plain", "0.89", ratios("", "toggles")],
        ["Power, pipelined", "0.92", ratios("pipelined ", "toggles")],
      ];
    },
    more: (results) => [
      "Each ratio is given against two baselines: a plain CORDIC whose start vector is a port, and one whose start " +
        "vector is a constant, which synthesis partly folds away. The paper does not say which it used. Area is xc7 LUTs, " +
        "delay is that of standard cells mapped for speed, and power is gate toggles over a sweep from 0° to 90°.",
      table(
        ["Form", "xc7 LUT", "Gates", "Delay, ns", "Toggles"],
        Object.entries(results).map(([form, r]) => [
          form,
          r.luts,
          r.gates,
          figure(r.delayNs, 2),
          r.toggles,
        ]),
      ),
    ],
    corrections: [
      "The table of results swaps its sine and cosine labels. Its (63, 67) at 45° has length 92, and no rounding rule gives it; we give (69, 72).",
      "The printed equations of the subtractor cell invert its sum and use the adder's transfer. We derive the cell from `p - n - b = u - 2t`.",
      "The cells take one redundant operand and a CORDIC stage has two. We offer both ways out: convert one operand (`hybrid`), or use two rows (`carry-free`). The published outputs are those of binary truncation.",
      "The abstract says 16 bits and the results 8. Six stages give about 5 good bits at either width.",
    ],
  }),
]);
