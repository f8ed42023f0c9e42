export { isRadix3Size, radix3Core, radix3Fft, type Radix3Options } from "./radix3.js";
