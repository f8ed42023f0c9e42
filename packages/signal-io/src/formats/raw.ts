import type { SampleType } from "./samples.js";

/** Names that GNU Radio, UHD and SoX give to raw files. */
const ALIASES = new Map(
  Object.entries({
    cfile: "cf32",
    fc32: "cf32",
    fc64: "cf64",
    sc8: "cs8",
    sc16: "cs16",
    s8: "rs8",
    u8: "ru8",
    s16: "rs16",
    s32: "rs32",
    f32: "rf32",
    f64: "rf64",
  }),
);

/** Reads a name such as "cs16" or SigMF's "ri16_be": complex or real, kind, bits, byte order. */
export function parseRawType(name: string): { type: SampleType; complex: boolean } | undefined {
  const match = /^([cr])(?:([siu])(8|16|32)|f(32|64))(?:_([lb])e)?$/.exec(
    ALIASES.get(name) ?? name,
  );
  if (!match) return undefined;
  const [, domain, integer, integerBits, floatBits, order] = match;
  const bits = Number(integerBits ?? floatBits);
  const complex = domain === "c";
  const kind = floatBits ? "float" : integer === "u" ? "unsigned" : "signed";
  // The converters that write cu8 have no code for zero: it lies between 127 and 128.
  const zero = kind !== "unsigned" ? 0 : complex && bits === 8 ? 127.5 : 2 ** (bits - 1);
  return { type: { kind, bytes: bits / 8, littleEndian: order !== "b", zero }, complex };
}
