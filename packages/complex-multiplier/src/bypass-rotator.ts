import {
  ModuleBuilder,
  ceilLog2,
  isPowerOfTwo,
  range,
  rotatorPorts,
  roundingCode,
  type Refusal,
  type Rotator,
  type RotatorFactory,
  type RotatorRequest,
} from "@fftsmith/core";
import {
  MAX_FRACTION_BITS,
  MAX_RESOLUTION,
  romModule,
  twiddleValues,
  type TwiddleValues,
} from "@fftsmith/twiddle-rom";
import { tableProduct } from "./model.js";
import { PRODUCT_LATENCY, bypassModule } from "./modules.js";

/**
 * The rotator of Yang, Kim and Lee: four multipliers, a table of N/8 words of
 * `2 * twiddleWidth - 3` bits, and a bypass that makes quarter turns exact.
 */
export function bypassRotator(): RotatorFactory {
  return { name: "bypass", build };
}

/** Off the axes, no part may be 0 or 1, or the bits that the table leaves out would change. */
function storedValues(resolution: number, fractionBits: number): TwiddleValues {
  const { re, im } = twiddleValues(resolution, fractionBits);
  const inside = (value: number, negative: boolean): number =>
    (negative ? -1 : 1) * Math.max(1, Math.min(Math.abs(value), 2 ** fractionBits - 1));
  for (let e = 0; e < resolution; e++) {
    const quarters = (4 * e) / resolution;
    if (Number.isInteger(quarters)) continue;
    re[e] = inside(re[e], quarters > 1 && quarters < 3);
    im[e] = inside(im[e], quarters < 2);
  }
  return { re, im };
}

function build(request: RotatorRequest): Rotator | Refusal {
  const { resolution, inputWidth, rounding } = request;
  if (!isPowerOfTwo(resolution) || resolution < 16 || resolution > MAX_RESOLUTION) {
    return { refused: `the resolution must be a power of two from 16 to ${MAX_RESOLUTION}` };
  }
  const fractionBits = Math.min(request.twiddleWidth - 1, MAX_FRACTION_BITS);
  const shift = request.shift + fractionBits;
  if (shift < 2) return { refused: `it keeps at most ${fractionBits - 2} fraction bits` };

  const values = storedValues(resolution, fractionBits);
  const words = resolution / 8;
  const angleOf = (address: number): number => address || words;
  const fields = [
    { name: "cosine_low", width: fractionBits - 1 },
    { name: "minus_sine_low", width: fractionBits },
  ];
  const rom = romModule({
    name: "fs_bypass_rom",
    summary: `low bits of cos and -sin of address / ${resolution} of a turn; word 0 is the diagonal.`,
    addressWidth: ceilLog2(words),
    fields,
    words: new Map(range(words).map((a) => [a, [values.re[angleOf(a)], values.im[angleOf(a)]]])),
  });

  const m = new ModuleBuilder(
    "fs_bypass_rotator",
    [
      "fs_bypass_rotator: four multipliers around a table of one octant.",
      "",
      `  out = round(in * exp(-2 pi j exponent / ${resolution}) / 2^${request.shift})`,
      "",
      `Latency: ${PRODUCT_LATENCY} enabled clocks from in; exponent comes 1 earlier. No reset.`,
    ].join("\n"),
  );
  const ports = rotatorPorts(request);
  m.ports(...ports);
  const wires = [{ name: "address", width: ceilLog2(words) }, ...fields];
  const table = Object.fromEntries(wires.map(({ name, width }) => [name, m.wire(name, width)]));
  m.instance({ module: rom }, "rom", { clk: "clk", ce: "ce", ...table });
  const parameters = {
    LOG2_RESOLUTION: ceilLog2(resolution),
    IN_WIDTH: inputWidth,
    FRACTION: fractionBits,
    OUT_WIDTH: request.outputWidth,
    SHIFT: shift,
    ROUNDING: roundingCode(rounding),
  };
  const own = Object.fromEntries(ports.map(({ name }) => [name, name]));
  m.instance({ module: bypassModule, parameters }, "product", { ...own, ...table });

  return {
    name: "bypass",
    request,
    hardware: { module: m.build() },
    latencyCycles: PRODUCT_LATENCY,
    leadCycles: 1,
    gain: 1,
    error: {
      absolute: rounding === "truncate" ? Math.SQRT2 : Math.SQRT1_2,
      relative: Math.SQRT2 * 2 ** -fractionBits,
    },
    structure: {
      rotators: 1,
      multipliers: 4,
      adders: 2,
      tableWords: words,
      tableBits: words * (2 * fractionBits - 1),
    },
    rotate: tableProduct(values, shift, rounding, inputWidth + fractionBits + 1),
  };
}
