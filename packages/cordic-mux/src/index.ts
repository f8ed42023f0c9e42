export { CHAUDHARY_MUX, MUX_ADDERS, MUX_ANGLES, type MuxOptions } from "./plan.js";
export { muxSinCos } from "./sincos.js";
