import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { open, realpath, rename, stat } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";
import { quote, range, UsageError, type Spectrum } from "@fftsmith/core";
import { npyHeader } from "./formats/npy.js";
import { failed } from "./open.js";
import { badFile } from "./signal.js";

/** Writes beside the target, which is replaced only by `finish`: it is never half-written. */
export interface Writer<T> {
  write(item: T): Promise<void>;
  finish(): Promise<void>;
  /** Leaves the target as it was. After `finish` it does nothing, so it suits a `finally`. */
  abort(): Promise<void>;
}

/** A file's start, which must keep its length as `rows` grows, and the bytes of each item. */
interface Encoder<T> {
  header(rows: number): string | Uint8Array;
  encode(item: T): { data: string | Float64Array; rows: number };
}

const FLUSH_BYTES = 2 ** 18;

async function openWriter<T>(
  path: string,
  encoders: Record<".csv" | ".npy", Encoder<T>>,
): Promise<Writer<T>> {
  const extension = extname(path).toLowerCase();
  if (extension !== ".csv" && extension !== ".npy") {
    throw new UsageError(`the output must end in .csv or .npy, got ${quote(path)}`);
  }
  const encoder = encoders[extension];
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  if (existing && !existing.isFile())
    throw badFile({ name: path }, "this exists and is not a plain file");
  const partial = join(dirname(target), `.${basename(target)}.${randomUUID().slice(0, 8)}.part`);
  const handle = await open(partial, "wx", existing?.mode).catch(failed(path));
  const discard = (): void => rmSync(partial, { force: true });
  process.once("exit", discard);

  let pending = [Buffer.from(encoder.header(0))];
  let [pendingBytes, totalRows] = [0, 0];
  async function abort(): Promise<void> {
    process.off("exit", discard);
    await handle.close();
    discard();
  }
  const giveUp = async (error: Error): Promise<never> => abort().then(() => failed(path)(error));
  async function flush(): Promise<void> {
    const bytes = Buffer.concat(pending);
    [pending, pendingBytes] = [[], 0];
    await handle.appendFile(bytes);
  }
  async function commit(): Promise<void> {
    await flush();
    const header = Buffer.from(encoder.header(totalRows));
    await handle.write(header, 0, header.length, 0);
    await handle.close();
    await rename(partial, target);
  }
  return {
    async write(item) {
      const { data, rows } = encoder.encode(item);
      const bytes =
        typeof data === "string" ? Buffer.from(data) : Buffer.from(data.buffer as ArrayBuffer);
      pending.push(bytes);
      totalRows += rows;
      if ((pendingBytes += bytes.length) >= FLUSH_BYTES) await flush().catch(giveUp);
    },
    finish: () => commit().then(abort, giveUp),
    abort,
  };
}

/** A heading that stays text: quoted where CSV needs it, and no formula to a spreadsheet. */
function csvHeading(name: string): string {
  const text = /^[=+\-@\t\r]/.test(name) ? `'${name}` : name;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Rows of numbers as CSV with a header, or as a two-dimensional float64 .npy array. */
export function tableWriter(
  path: string,
  columns: readonly string[],
): Promise<Writer<readonly (readonly number[])[]>> {
  const checked = (rows: readonly (readonly number[])[]): number => {
    const bad = rows.find((row) => row.length !== columns.length);
    if (bad) throw new UsageError(`a row must have ${columns.length} values, got ${bad.length}`);
    return rows.length;
  };
  return openWriter(path, {
    ".csv": {
      header: () => `${columns.map(csvHeading).join()}\n`,
      encode: (rows) => ({
        rows: checked(rows),
        data: rows.map((row) => `${row.join()}\n`).join(""),
      }),
    },
    ".npy": {
      header: (rows) => npyHeader("<f8", rows, columns.length),
      encode: (rows) => ({ rows: checked(rows), data: Float64Array.from(rows.flat()) }),
    },
  });
}

export interface SpectrumLayout {
  /** The bin at each position of a spectrum, as in `fft.shape().bins`. */
  readonly bins: ArrayLike<number>;
  /** Whether spectra carry block exponents. */
  readonly exponent?: boolean;
}

/**
 * Spectra, one a frame, put in natural bin order. CSV has `frame,bin,re,im` and perhaps `exponent`;
 * .npy is complex128 with a row a frame, and the exponent applied.
 */
export function spectrumWriter(path: string, layout: SpectrumLayout): Promise<Writer<Spectrum>> {
  const { bins } = layout;
  const positions = range(bins.length).sort((a, b) => bins[a] - bins[b]);
  const check = ({ re }: Spectrum): void => {
    if (re.length === bins.length) return;
    throw new UsageError(`a spectrum must have ${bins.length} samples, got ${re.length}`);
  };
  let frame = 0;
  return openWriter(path, {
    ".csv": {
      header: () => `frame,bin,re,im${layout.exponent ? ",exponent" : ""}\n`,
      encode(spectrum) {
        check(spectrum);
        const { re, im, exponent } = spectrum;
        let data = "";
        for (const at of positions) {
          data += `${frame},${bins[at]},${re[at]},${im[at]}`;
          data += layout.exponent ? `,${exponent?.[at] ?? 0}\n` : "\n";
        }
        frame++;
        return { data, rows: bins.length };
      },
    },
    ".npy": {
      header: (rows) => npyHeader("<c16", rows, bins.length),
      encode(spectrum) {
        check(spectrum);
        const data = new Float64Array(2 * bins.length);
        positions.forEach((at, index) => {
          const weight = 2 ** (spectrum.exponent?.[at] ?? 0);
          data[2 * index] = spectrum.re[at] * weight;
          data[2 * index + 1] = spectrum.im[at] * weight;
        });
        return { data, rows: 1 };
      },
    },
  });
}
