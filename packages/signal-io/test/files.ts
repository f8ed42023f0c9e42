import { decodeSignal } from "../src/bytes.js";

/** Bytes from Latin-1 text, typed arrays and other bytes, one after another. */
export const join = (...parts) =>
  Buffer.concat(
    parts.map((part) =>
      typeof part === "string"
        ? Buffer.from(part, "latin1")
        : Buffer.from(part.buffer, part.byteOffset, part.byteLength),
    ),
  );

export const u16 = (...values) => Uint16Array.from(values);
export const u32 = (...values) => Uint32Array.from(values);
export const i16 = (...values) => Int16Array.from(values);

export function chunk(id, body, size = body.byteLength) {
  return join(id, u32(size), body, body.byteLength % 2 ? "\0" : "");
}

export function fmt(tag, channels, bits, ...more) {
  const block = (channels * bits) / 8;
  return chunk(
    "fmt ",
    join(u16(tag, channels), u32(8000, 8000 * block), u16(block, bits), ...more),
  );
}

export function wav(...chunks) {
  const body = join("WAVE", ...chunks);
  return join("RIFF", u32(body.length), body);
}

export function npy(descr, shape, data, fortran = "False") {
  const header = `{'descr': '${descr}', 'fortran_order': ${fortran}, 'shape': (${shape}), }\n`;
  return join("\x93NUMPY\x01\x00", u16(header.length), header, data);
}

export async function collect(frames) {
  const all = { re: [], im: [] };
  for await (const { re, im } of frames) {
    all.re = all.re.concat([...re]);
    all.im = all.im.concat([...im]);
  }
  return all;
}

/** The signal in `content`, with all its samples. */
export async function read(name, content, options) {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const signal = await decodeSignal({ name, bytes }, options);
  return { ...signal, ...(await collect(signal.chunks())) };
}
