import { quote, UsageError } from "@fftsmith/core";
import { isNpy, npySignal } from "./formats/npy.js";
import { parseRawType } from "./formats/raw.js";
import { binarySignal } from "./formats/samples.js";
import { sigmfSignal, type OpenSibling } from "./formats/sigmf.js";
import { isWav, wavLayout } from "./formats/wav.js";
import {
  ascii,
  badFile,
  excerpt,
  type ByteSource,
  type ReadOptions,
  type Signal,
} from "./signal.js";
import { isText } from "./text/lines.js";
import { textSignal } from "./text/reader.js";

/** The usual values of `format`. Any SigMF data type, such as "ri16_be", also names a raw file. */
export const SIGNAL_FORMATS = [
  "wav",
  "cu8",
  "cs8",
  "cs16",
  "cf32",
  "sigmf",
  "npy",
  "text",
] as const;

const FOREIGN: readonly [RegExp, string][] = [
  [/^PK\cC\cD/, "a zip archive (.npz, .xlsx); save one array as .npy, or the sheet as CSV"],
  [/^\p{Cc}\x8b\cH/u, "compressed with gzip; unpack it first"],
  [/^(fLaC|OggS|ID3|FORM)/, "audio that is not WAV; save it as WAV"],
  [/^MATLAB \d\.\d MAT/, "a MAT-file; save the signal with writematrix"],
];

/** Content decides before the name does, except that a raw file may start with anything. */
async function detectFormat(source: ByteSource): Promise<string> {
  const head = await source.read(0, 4096);
  const extension = /\.([\w-]+)$/.exec(source.name)?.[1].toLowerCase() ?? "";
  if (extension.startsWith("sigmf")) return "sigmf";
  if (isWav(head)) return "wav";
  if (isNpy(head)) return "npy";
  if (parseRawType(extension)) return extension;
  const foreign = FOREIGN.find(([magic]) => magic.test(ascii(head, 0, 16)));
  if (foreign) throw badFile(source, `this is ${foreign[1]}`);
  if (extension === "wav" || extension === "npy") return extension;
  if (isText(head)) return "text";
  throw badFile(
    source,
    `cannot tell what this binary file holds; give its format: ${SIGNAL_FORMATS.join(", ")}`,
  );
}

async function decodeAs(
  format: string,
  source: ByteSource,
  open: OpenSibling,
  options: ReadOptions,
): Promise<Signal> {
  if (format === "text" || format === "csv") return textSignal(source, options);
  for (const option of ["columns", "hex", "decimal"] as const) {
    if (options[option])
      throw badFile(source, `${option} applies to text, but this is read as ${format}`);
  }
  if (format === "wav") return binarySignal(source, await wavLayout(source), options);
  if (format === "npy") return npySignal(source, options);
  if (format === "sigmf") return sigmfSignal(source, open, options);
  const raw = parseRawType(format);
  if (!raw) {
    throw new UsageError(
      `format must be one of ${SIGNAL_FORMATS.join(", ")}, or a SigMF data type, got ${quote(format)}`,
    );
  }
  return binarySignal(
    source,
    { ...raw, format: `raw ${format}`, channels: 1, offset: 0, size: source.size },
    options,
  );
}

/** Reads the header of `source`; `open` finds the other half of a SigMF recording. */
export async function decodeSource(
  source: ByteSource,
  open: OpenSibling,
  options: ReadOptions,
): Promise<Signal> {
  const { sampleRate } = options;
  if (sampleRate !== undefined && !(Number.isFinite(sampleRate) && sampleRate > 0)) {
    throw new UsageError(`sampleRate must be a positive number of hertz, got ${quote(sampleRate)}`);
  }
  if (source.size === 0) throw badFile(source, "the file is empty");
  const signal = await decodeAs(
    options.format?.toLowerCase() ?? (await detectFormat(source)),
    source,
    open,
    options,
  );
  return { ...signal, sampleRate: sampleRate ?? signal.sampleRate };
}

/** A file in memory, or a browser's `File`. */
export type NamedBytes =
  | { readonly name: string; readonly bytes: Uint8Array }
  | {
      readonly name: string;
      readonly size: number;
      slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
    };

export function sourceOf(file: NamedBytes): ByteSource {
  const { name } = file;
  if ("slice" in file) {
    const read: ByteSource["read"] = async (offset, length) =>
      new Uint8Array(await file.slice(offset, offset + length).arrayBuffer());
    return { name, size: file.size, read };
  }
  const { bytes } = file;
  return {
    name,
    size: bytes.length,
    read: async (offset, length) => bytes.subarray(offset, offset + length),
  };
}

/** Opens a signal without a file system. A SigMF pair is given as a list of its two files. */
export async function decodeSignal(
  files: NamedBytes | readonly NamedBytes[],
  options: ReadOptions = {},
): Promise<Signal> {
  const sources = [files].flat().map(sourceOf);
  if (sources.length === 0) throw new UsageError("files must hold at least one file, got none");
  const open: OpenSibling = async (name) => {
    const sibling = sources.find((source) => source.name.split(/[\\/]/).at(-1) === name);
    if (!sibling) throw badFile(sources[0], `the recording also needs ${excerpt(name)}`);
    return sibling;
  };
  return decodeSource(
    sources.find(({ name }) => /\.sigmf-meta$/i.test(name)) ?? sources[0],
    open,
    options,
  );
}
