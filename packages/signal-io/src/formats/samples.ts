import { emptyFrame, type Frame } from "@fftsmith/core";
import { badFile, pickChannels, readView } from "../signal.js";
import type { ByteSource, ReadOptions, Signal } from "../signal.js";

/** How one number is stored. */
export interface SampleType {
  readonly kind: "signed" | "unsigned" | "float";
  readonly bytes: number;
  readonly littleEndian: boolean;
  /** The stored value that means zero. */
  readonly zero?: number;
}

/** Where a binary file keeps its samples. */
export interface Layout extends Pick<Signal, "format" | "complex" | "channels" | "sampleRate"> {
  readonly type: SampleType;
  readonly offset: number;
  /** In bytes. */
  readonly size: number;
  /** Each channel whole, one after another, in place of interleaved. */
  readonly planar?: boolean;
  readonly notes?: readonly string[];
}

type Getter = (view: DataView, at: number, little: boolean) => number;

function half(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const finite = exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24;
  return (bits >> 15 ? -1 : 1) * (exponent < 31 ? finite : fraction ? NaN : Infinity);
}

const GETTERS: Record<string, Getter | undefined> = {
  signed1: (view, at) => view.getInt8(at),
  signed2: (view, at, little) => view.getInt16(at, little),
  signed3: (view, at, little) =>
    view.getInt8(little ? at + 2 : at) * 65536 + view.getUint16(little ? at : at + 1, little),
  signed4: (view, at, little) => view.getInt32(at, little),
  signed8: (view, at, little) => Number(view.getBigInt64(at, little)),
  unsigned1: (view, at) => view.getUint8(at),
  unsigned2: (view, at, little) => view.getUint16(at, little),
  unsigned4: (view, at, little) => view.getUint32(at, little),
  unsigned8: (view, at, little) => Number(view.getBigUint64(at, little)),
  float2: (view, at, little) => half(view.getUint16(at, little)),
  float4: (view, at, little) => view.getFloat32(at, little),
  float8: (view, at, little) => view.getFloat64(at, little),
};

const CHUNK_BYTES = 2 ** 18;

function integerWidth({ kind, bytes, zero = 0 }: SampleType): number | undefined {
  if (kind === "float" || !Number.isInteger(zero)) return undefined;
  return 8 * bytes + (kind === "unsigned" && zero === 0 ? 1 : 0);
}

/** The reader behind every binary format. */
export function binarySignal(source: ByteSource, layout: Layout, options: ReadOptions): Signal {
  const { type, channels, size, planar } = layout;
  const { bytes, littleEndian, zero = 0 } = type;
  const get = GETTERS[`${type.kind}${bytes}`];
  if (!get) throw badFile(source, `${8 * bytes}-bit ${type.kind} samples are not supported`);
  const valueBytes = bytes * (layout.complex ? 2 : 1);
  const length = size / (valueBytes * channels);
  if (size === 0) throw badFile(source, "the file has no samples");
  if (!Number.isInteger(length)) {
    const whole = `a whole number of ${valueBytes * channels}-byte samples`;
    throw badFile(
      source,
      `${size} bytes are not ${whole}: it is cut short, or not ${layout.format}`,
    );
  }
  const { picked, notes } = pickChannels(source, channels, layout.complex, options.channel);
  const stride = planar ? valueBytes : valueBytes * channels;
  const starts = picked.map(
    (channel) => layout.offset + channel * valueBytes * (planar ? length : 1),
  );
  if (layout.complex) starts.push(starts[0] + bytes);

  async function* chunks(start = 0, end = length): AsyncIterable<Frame> {
    const step = Math.ceil(CHUNK_BYTES / stride);
    for (let first = start; first < Math.min(end, length); first += step) {
      const count = Math.min(step, end - first, length - first);
      const frame = emptyFrame(count);
      for (const [part, offset] of starts.entries()) {
        const span = (count - 1) * stride + bytes;
        const view = await readView(source, offset + first * stride, span, "its samples");
        const values = part ? frame.im : frame.re;
        for (let n = 0; n < count; n++) values[n] = get!(view, n * stride, littleEndian) - zero;
      }
      yield frame;
    }
  }

  return {
    name: source.name,
    format: layout.format,
    length,
    complex: starts.length === 2,
    channels,
    sampleRate: layout.sampleRate,
    integerWidth: integerWidth(type),
    notes: [...(layout.notes ?? []), ...notes, ...(zero ? [`${zero} is taken as zero`] : [])],
    chunks,
  };
}
