export { blockScaled, type BlockScalingOptions } from "./block-scaling.js";
export { reorderBuffer, type ReorderBuffer, type ReorderBufferOptions } from "./buffer.js";
export { centredOrder, naturalOrder } from "./order.js";
