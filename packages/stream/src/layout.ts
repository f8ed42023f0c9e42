import {
  ceilLog2,
  range,
  type CoreSignals,
  type NumberFormat,
  type Settings,
} from "@fftsmith/core";
import { resolveSettings } from "./settings.js";

/** A field of `tdata` or `tuser`. It starts on a byte boundary and is padded to the next. */
export interface Field {
  readonly name: string;
  readonly offset: number;
  readonly width: number;
  readonly paddedWidth: number;
}

/** The fields of one AXI4-Stream signal, lowest first. */
export interface Layout {
  readonly width: number;
  readonly fields: readonly Field[];
}

export function byteLayout(parts: readonly { name: string; width: number }[]): Layout {
  let offset = 0;
  const fields = parts.map(({ name, width }) => {
    const field = { name, offset, width, paddedWidth: 8 * Math.ceil(width / 8) };
    offset += field.paddedWidth;
    return field;
  });
  return { width: offset, fields };
}

function laneName(name: string, lane: number, lanes: number): string {
  return lanes > 1 ? `${name}${lane}` : name;
}

/** Real then imaginary part, lane after lane. */
export function dataLayout(lanes: number, width: number): Layout {
  return byteLayout(
    range(lanes).flatMap((lane) =>
      ["re", "im"].map((part) => ({ name: laneName(part, lane, lanes), width })),
    ),
  );
}

/** The bin in lane 0, an overflow bit a lane, then any block exponents. */
export function userLayout({ size, lanes, exponentWidth }: CoreSignals): Layout {
  return byteLayout([
    { name: "bin", width: ceilLog2(size) },
    { name: "overflow", width: lanes },
    ...range(exponentWidth ? lanes : 0).map((lane) => ({
      name: laneName("exponent", lane, lanes),
      width: exponentWidth,
    })),
  ]);
}

/** A function that packs one value for each field; a negative one fills its padding with ones. */
export function fieldPacker({ fields }: Layout): (valueOf: (field: number) => bigint) => bigint {
  const offsets = fields.map(({ offset }) => BigInt(offset));
  const masks = fields.map(({ paddedWidth }) => (1n << BigInt(paddedWidth)) - 1n);
  return (valueOf) => {
    let word = 0n;
    for (let field = 0; field < offsets.length; field++) {
      word |= (valueOf(field) & masks[field]) << offsets[field];
    }
    return word;
  };
}

/** The Verilog select of `width` bits from `offset`. */
export function bitRange({ offset, width }: Pick<Field, "offset" | "width">): string {
  return width === 1 ? `[${offset}]` : `[${offset + width - 1}:${offset}]`;
}

/** The word for `s_axis_config_tdata`; a setting left out gets its initial value. */
export function configWord(fft: CoreSignals, settings: Settings = {}): bigint {
  const values = Object.values(resolveSettings(fft.config, settings));
  return fieldPacker(byteLayout(fft.config))((field) => BigInt(values[field]));
}

/** A sample as the hardware holds it. Every NaN is the positive quiet one. */
export function sampleBits(value: number, format: NumberFormat): bigint {
  if (format === "fixed") return BigInt(value);
  if (format === "binary32") {
    return BigInt(
      Number.isNaN(value) ? 0x7fc00000 : new Uint32Array(Float32Array.of(value).buffer)[0],
    );
  }
  return Number.isNaN(value)
    ? 0x7ff8n << 48n
    : new BigUint64Array(Float64Array.of(value).buffer)[0];
}
