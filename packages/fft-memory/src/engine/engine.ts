import type { Numbers } from "./numbers.js";
import type { Design } from "./options.js";
import type { Timing } from "./timing.js";

/** Everything decided about one engine; its model and its Verilog both start from here. */
export interface Engine {
  readonly design: Design;
  readonly numbers: Numbers;
  readonly timing: Timing;
}
