export { reorderBuffer, type ReorderBuffer, type ReorderBufferOptions } from "./buffer.js";
export { centredOrder, naturalOrder } from "./order.js";
