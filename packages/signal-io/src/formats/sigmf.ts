import { ascii, badFile, excerpt, spliced } from "../signal.js";
import type { ByteSource, ReadOptions, Signal } from "../signal.js";
import { textDecoder } from "../text/lines.js";
import { parseRawType } from "./raw.js";
import { binarySignal } from "./samples.js";

/** Opens a file in the same folder, given its name without the folder. */
export type OpenSibling = (name: string) => Promise<ByteSource>;

type Fields = Readonly<Record<string, unknown>>;

const MAX_META_BYTES = 2 ** 28;
/** Hashing reads the whole recording, however little of it is wanted. */
const MAX_HASHED_BYTES = 2 ** 30;

const baseName = (path: string): string => path.replace(/^.*[\\/]/, "");

export function isTar(head: Uint8Array): boolean {
  return ascii(head, 257, 262) === "ustar";
}

async function tarMembers(archive: ByteSource): Promise<Map<string, ByteSource>> {
  const members = new Map<string, ByteSource>();
  let longName: string | undefined;
  for (let at = 0; at + 512 <= archive.size;) {
    const header = await archive.read(at, 512);
    if (!isTar(header)) break;
    const field = (start: number, end: number): string =>
      new TextDecoder().decode(header.subarray(start, end)).split("\0")[0];
    // Sizes from 8 GiB on are binary, marked by the top bit; smaller ones are octal text.
    const size =
      header[124] & 0x80
        ? header.subarray(125, 136).reduce((sum, byte) => sum * 256 + byte, 0)
        : parseInt(field(124, 136), 8);
    if (!(size >= 0 && at + 512 + size <= archive.size))
      throw badFile(archive, "the archive is cut short");
    const name = baseName(longName ?? field(0, 100));
    const member = spliced(archive, `${archive.name}/${name}`, [[at + 512, at + 512 + size]]);
    const kind = field(156, 157);
    const text = /[xL]/.test(kind) ? new TextDecoder().decode(await member.read(0, 8192)) : "";
    longName = kind === "L" ? text.split("\0")[0] : /^\d+ path=(.*)/m.exec(text)?.[1];
    if (/^0?$/.test(kind) && !name.startsWith("._")) members.set(name, member);
    at += 512 * (1 + Math.ceil(size / 512));
  }
  return members;
}

async function readMeta(meta: ByteSource): Promise<{ global: Fields; captures: Fields[] }> {
  if (meta.size > MAX_META_BYTES) throw badFile(meta, "this is too long for SigMF metadata");
  const bytes = await meta.read(0, meta.size);
  let parsed;
  try {
    parsed = JSON.parse(textDecoder(bytes).decode(bytes));
  } catch (error) {
    throw badFile(
      meta,
      `this is not valid JSON: ${(error as Error).message.replace(/\p{C}/gu, " ")}`,
    );
  }
  return {
    global: parsed?.global ?? {},
    captures: Array.isArray(parsed?.captures) ? parsed.captures : [],
  };
}

async function recording(
  meta: ByteSource,
  open: OpenSibling,
  options: ReadOptions,
): Promise<Signal> {
  const { global, captures } = await readMeta(meta);
  const count = (fields: Fields | null, key: string, least: number): number => {
    const value = fields?.[`core:${key}`] ?? least;
    if (Number.isInteger(value) && (value as number) >= least) return value as number;
    throw badFile(
      meta,
      `core:${key} must be an integer of at least ${least}, got ${excerpt(String(value))}`,
    );
  };
  const datatype = String(global["core:datatype"] ?? "");
  const raw = parseRawType(datatype);
  if (!raw)
    throw badFile(
      meta,
      `core:datatype must be like "cf32_le" or "ri16_le", got ${excerpt(datatype)}`,
    );
  const channels = count(global, "num_channels", 1);
  const ownName = baseName(meta.name).replace(/\.[^.]*$/, ".sigmf-data");
  const data = await open(baseName(String(global["core:dataset"] ?? ownName)));

  const notes: string[] = [];
  const hash = global["core:sha512"];
  if (typeof hash === "string") {
    if (!data.sha512 || data.size > MAX_HASHED_BYTES) notes.push("core:sha512 was not checked");
    else if ((await data.sha512()) !== hash.toLowerCase()) {
      throw badFile(data, "the file is cut short or changed: it does not match core:sha512");
    }
  }

  // Each capture may start with a header that is not samples.
  const sampleBytes = raw.type.bytes * (raw.complex ? 2 : 1) * channels;
  const ranges: [number, number][] = [];
  let [from, headerBytes] = [0, 0];
  for (const capture of captures.filter((fields) => count(fields, "header_bytes", 0) > 0)) {
    const sample = Math.max(0, count(capture, "sample_start", 0) - count(global, "offset", 0));
    const start = sample * sampleBytes + headerBytes;
    ranges.push([from, start]);
    from = start + count(capture, "header_bytes", 0);
    headerBytes += from - start;
  }
  ranges.push([from, data.size - count(global, "trailing_bytes", 0)]);
  if (ranges.some(([start, end]) => start > end)) {
    throw badFile(data, "the file is cut short: the captures in its metadata do not fit");
  }
  const samples = spliced(data, data.name, ranges);
  const rate = Number(global["core:sample_rate"]);
  const layout = {
    ...raw,
    format: `SigMF, ${datatype}`,
    channels,
    offset: 0,
    size: samples.size,
    notes,
  };
  return binarySignal(samples, { ...layout, sampleRate: rate > 0 ? rate : undefined }, options);
}

/** A recording, given its metadata, its data or an archive of both. */
export async function sigmfSignal(
  source: ByteSource,
  open: OpenSibling,
  options: ReadOptions,
): Promise<Signal> {
  if (/\.sigmf-data$/i.test(source.name)) {
    return recording(await open(baseName(source.name).replace(/data$/i, "meta")), open, options);
  }
  if (!isTar(await source.read(0, 512))) return recording(source, open, options);
  const members = await tarMembers(source);
  const member: OpenSibling = async (name) => {
    const found = members.get(name);
    if (!found) throw badFile(source, `the archive has no ${excerpt(name)}`);
    return found;
  };
  const metas = [...members.keys()].filter((name) => name.endsWith(".sigmf-meta"));
  const signal = await recording(await member(metas[0] ?? ".sigmf-meta"), member, options);
  const several =
    metas.length > 1 ? [`reading ${excerpt(metas[0])}, the first of ${metas.length}`] : [];
  return { ...signal, notes: [...several, ...signal.notes] };
}
