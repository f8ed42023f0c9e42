import { ascii, badFile, excerpt, readView } from "../signal.js";
import type { ByteSource, ReadOptions, Signal } from "../signal.js";
import { binarySignal } from "./samples.js";

const MAGIC = "\x93NUMPY";
const KINDS = { i: "signed", u: "unsigned", f: "float", c: "float" } as const;
const MAX_HEADER_BYTES = 2 ** 16;

export function isNpy(head: Uint8Array): boolean {
  return ascii(head, 0, 6) === MAGIC;
}

async function readHeader(source: ByteSource): Promise<{ text: string; offset: number }> {
  const view = await readView(source, 0, 12, "the .npy header");
  if (!isNpy(await source.read(0, 6))) throw badFile(source, "this is not a NumPy .npy file");
  const [start, length] =
    view.getUint8(6) === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (length > MAX_HEADER_BYTES) throw badFile(source, `a header of ${length} bytes is too long`);
  const text = new TextDecoder().decode(await readView(source, start, length, "the .npy header"));
  return { text, offset: start + length };
}

/** A numeric array of one or two dimensions; of two, the shorter holds the channels. */
export async function npySignal(source: ByteSource, options: ReadOptions): Promise<Signal> {
  const { text, offset } = await readHeader(source);
  const descr = /['"]descr['"]\s*:\s*['"]?([^'"]*)/.exec(text)?.[1];
  const shapeText = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(text)?.[1];
  if (descr === undefined || shapeText === undefined) {
    throw badFile(source, `the .npy header is damaged: ${excerpt(text)}`);
  }
  const [, order, letter, itemBytes] = /^([<>|=]?)([iufc])(\d+)$/.exec(descr) ?? [];
  if (!letter) {
    throw badFile(
      source,
      `the array must be of integers, floats or complex numbers, got ${excerpt(descr)}`,
    );
  }
  const shape = (shapeText.match(/\d+/g) ?? []).map(Number);
  const size = shape.reduce((product, extent) => product * extent, Number(itemBytes));
  if (size > source.size - offset) {
    throw badFile(
      source,
      `the file is cut short: its array has ${source.size - offset} of ${size} bytes`,
    );
  }
  const axes = shape.filter((extent) => extent !== 1);
  if (axes.length > 2) {
    throw badFile(source, `the array must have one or two dimensions, got (${shape.join(", ")})`);
  }
  const complex = letter === "c";
  const channelsFirst = axes.length === 2 && axes[0] < axes[1];
  const channels = axes.length === 2 ? Math.min(...axes) : 1;
  const pairs = channels === 2 && !channelsFirst && !complex && options.channel === undefined;
  return binarySignal(
    source,
    {
      format: `NumPy, ${descr}`,
      type: {
        kind: KINDS[letter as keyof typeof KINDS],
        bytes: Number(itemBytes) / (complex ? 2 : 1),
        littleEndian: order !== ">",
      },
      complex,
      channels,
      offset,
      size,
      planar: channelsFirst !== /['"]fortran_order['"]\s*:\s*True/.test(text),
      notes: pairs ? ["reading the two columns as re and im; give a channel to read one"] : [],
    },
    pairs ? { channel: "iq" } : options,
  );
}

/** The header of a C-order array: always 128 bytes, so that it can be filled in last. */
export function npyHeader(descr: string, rows: number, columns: number): Uint8Array {
  const fields = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${rows}, ${columns}), }`;
  const text = `${MAGIC}\x01\x00\x76\x00${fields.padEnd(117)}\n`;
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
