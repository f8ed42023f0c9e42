import { ascii, badFile, readView, type ByteSource } from "../signal.js";
import type { Layout } from "./samples.js";

const [PCM, FLOAT, EXTENSIBLE] = [1, 3, 0xfffe];

/** What recorders write as the size when they cannot go back to fill it in. */
const OPEN_SIZES = [0xffffffff, 0x7fffffff, 0x80000000, 0x7ffff000];

export function isWav(head: Uint8Array): boolean {
  return /^(RIF[FX]|RF64|BW64)[^]{4}WAVE/.test(ascii(head, 0, 12));
}

async function readFormat(
  source: ByteSource,
  offset: number,
  size: number,
  littleEndian: boolean,
): Promise<Omit<Layout, "offset" | "size">> {
  if (size < 16) throw badFile(source, `the fmt chunk has ${size} bytes, and needs 16`);
  const view = await readView(source, offset, Math.min(size, 40), "the fmt chunk");
  const word = (at: number): number => view.getUint16(at, littleEndian);
  const tag = word(0) === EXTENSIBLE && size >= 40 ? view.getUint32(24, littleEndian) : word(0);
  if (tag !== PCM && tag !== FLOAT) {
    throw badFile(
      source,
      `WAV encoding 0x${tag.toString(16)} is compressed; save it as PCM or float`,
    );
  }
  const [channels, blockBytes, bits] = [word(2), word(12), word(14)];
  const bytes = blockBytes / channels;
  if (!Number.isInteger(bytes) || bits === 0 || 8 * bytes < bits) {
    throw badFile(
      source,
      `${channels} channels of ${bits} bits do not make ${blockBytes}-byte samples`,
    );
  }
  const kind = tag === FLOAT ? "float" : bytes === 1 ? "unsigned" : "signed";
  return {
    format: `WAV, ${bits}-bit ${tag === FLOAT ? "float" : "PCM"}`,
    type: { kind, bytes, littleEndian, zero: kind === "unsigned" ? 128 : 0 },
    complex: false,
    channels,
    sampleRate: view.getUint32(4, littleEndian) || undefined,
  };
}

/** Walks the chunks of a RIFF, RIFX, RF64 or BW64 file, in whatever order they come. */
export async function wavLayout(source: ByteSource): Promise<Layout> {
  await readView(source, 0, 12, "the WAV header");
  const head = await source.read(0, 12);
  if (!isWav(head))
    throw badFile(source, "this is not a WAV file: it does not start with RIFF and WAVE");
  const little = ascii(head, 0, 4) !== "RIFX";
  const riffSize = (await readView(source, 4, 4, "the WAV header")).getUint32(0, little);
  let format: Omit<Layout, "offset" | "size"> | undefined;
  let data: { offset: number; size: number; open: boolean } | undefined;
  let longSize: number | undefined;
  for (let at = 12; !(format && data);) {
    const missing = format ? "data" : "fmt";
    const header = await readView(source, at, 8, `its header, before any ${missing} chunk`);
    const id = ascii(new Uint8Array(header.buffer, header.byteOffset), 0, 4);
    if (!/^[ -~]{4}$/.test(id))
      throw badFile(source, `no chunk starts at byte ${at}; the file is damaged`);
    const offset = at + 8;
    let size = header.getUint32(4, little);
    if (id === "ds64") {
      longSize = Number((await readView(source, offset, 16, "ds64")).getBigUint64(8, true));
    } else if (id === "fmt ") {
      format = await readFormat(source, offset, size, little);
    } else if (id === "data") {
      if (size === 0xffffffff && longSize) size = longSize;
      const left = source.size - offset;
      const open = size === 0 ? riffSize + 8 <= offset : size > left && OPEN_SIZES.includes(size);
      if (!open && size > left) {
        throw badFile(source, `the file is cut short: its data chunk has ${left} of ${size} bytes`);
      }
      data = { offset, size: open ? left : size, open };
    }
    at = offset + size + (size % 2);
  }
  if (!data.open) return { ...format, ...data };
  const size = data.size - (data.size % (format.channels * format.type.bytes));
  return { ...format, ...data, size, notes: ["the header gives no length; reading to the end"] };
}
