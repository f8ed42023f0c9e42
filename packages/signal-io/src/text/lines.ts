import { badFile, type ByteSource } from "../signal.js";

const CHUNK_BYTES = 2 ** 18;

/** UTF-16 by its mark or its zero bytes, or else UTF-8: other code pages spell numbers the same. */
export function textDecoder(head: Uint8Array): InstanceType<typeof TextDecoder> {
  const [first, second] = head;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder("utf-16le");
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder("utf-16be");
  return new TextDecoder();
}

/** Whether the first bytes of a file read as text. */
export function isText(head: Uint8Array): boolean {
  const text = textDecoder(head).decode(head);
  const odd = text.match(/[^\t\n\f\r -~]/g)?.length ?? 0;
  return !text.includes("\0") && odd <= Math.max(40, text.length / 4) && /\d|^[\s -~]*$/.test(text);
}

/** The lines of a text, in batches, whichever of LF, CRLF and CR ends them. */
export async function* lineBatches(source: ByteSource): AsyncGenerator<string[]> {
  const decoder = textDecoder(await source.read(0, 2));
  let rest = "";
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES) {
    const more = offset + CHUNK_BYTES < source.size;
    const text = decoder.decode(await source.read(offset, CHUNK_BYTES), { stream: more });
    if (rest.length > 2 ** 27)
      throw badFile(source, "a line is too long; put each sample on its own");
    rest += text;
    if (more && !/[\r\n]/.test(text)) continue;
    // A CR at the end may be half of a CRLF, so it waits with the unfinished line.
    const lines = rest.split(more ? /\r*\n|\r(?!\r*$)/ : /\r*\n|\r/);
    rest = more ? (lines.pop() ?? "") : "";
    yield lines;
  }
}
