// The part of the package that needs no file system, for browsers.
export { decodeSignal, SIGNAL_FORMATS, type NamedBytes } from "./decode.js";
export { frameSignal, type Framing, type FramingOptions } from "./framing.js";
export type { ReadOptions, Signal } from "./signal.js";
export { plotSvg, type Plot, type PlotPoint } from "./plot.js";
