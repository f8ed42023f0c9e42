export { blockScaled, type BlockScalingOptions } from "./block-scaling.js";
export { reorderBuffer, type ReorderBuffer, type ReorderBufferOptions } from "./buffer.js";
export { BurstTimers } from "./burst-timers.js";
export { bitReversedOrder, centredOrder, naturalOrder } from "./order.js";
