export * from "./bytes.js";
export { openSignal } from "./open.js";
export { spectrumWriter, tableWriter, type SpectrumLayout, type Writer } from "./write.js";
