import { memoryCore } from "@fftsmith/fft-memory";
import { fftBlock } from "@fftsmith/stream";
import type { Entry } from "../entry.js";
import { accelerator, acceleratorOptions } from "./float-cordic-fft.js";
import { servedInTurn } from "./in-turn.js";

export const floatBatchFft: Entry = {
  name: "float-batch-fft",
  kind: "fft",
  summary:
    "four floating-point CORDIC FFTs served in turn, transfers overlapping computation (Chen)",
  options: [
    ...acceleratorOptions(1024),
    { name: "accelerators", type: "integer", default: 4, summary: "transforms under way at once" },
  ],
  build(options) {
    const engine = accelerator(options);
    const batch = servedInTurn(memoryCore(engine), options.accelerators as number);
    const block = fftBlock(batch, { name: "float_batch_fft", direction: engine.direction });
    return { block, derived: { minSize: engine.minSize } };
  },
};
