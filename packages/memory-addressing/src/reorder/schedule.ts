import { UsageError, ceilLog2, isPowerOfTwo, range } from "@fftsmith/core";

/** The rows of one frame: `row = (beat with bit v moved to bits[v]) xor offsets[bank]`. */
export interface Addressing {
  readonly bits: readonly number[];
  readonly offsets: readonly number[];
}

/**
 * How one frame of memory, in as many banks as there are lanes, permutes a stream.
 *
 * A lane bit that must become a time bit is paired with a time bit that must become a lane bit, and
 * their xor is a bit of the bank number. So the words of an input beat lie in different banks, and
 * so do those of an output beat. What is left to each bank is a permutation in time alone, which it
 * does in place: a frame is written to the rows in the order that the one before is read from them.
 */
export interface ReorderSchedule {
  readonly beats: number;
  /** For each bit of the lane number, the input beat bit that flips it on the way to the banks. */
  readonly writeSelect: readonly (number | undefined)[];
  /** For each bit of the bank number, the output beat bit that flips it on the way out. */
  readonly readSelect: readonly (number | undefined)[];
  /** The bank of each output lane in beat 0. */
  readonly laneBanks: readonly number[];
  /** Frame f is written with `phases[f]` and read with `phases[f + 1]`, cyclically. */
  readonly phases: readonly Addressing[];
  /** The most beats by which any word leaves earlier in its frame than it came. */
  readonly advance: number;
}

function moveBits(value: number, bits: readonly number[]): number {
  return bits.reduce((moved, to, from) => moved | (((value >> from) & 1) << to), 0);
}

/** Where each bit of an output position goes in its source. Throws if that is not the whole map. */
function sourceBits(source: ArrayLike<number>): number[] {
  const { length } = source;
  const indices = range(ceilLog2(length));
  const bits = indices.map((bit) => Math.log2(source[1 << bit] ^ source[0]));
  const fits =
    isPowerOfTwo(length) &&
    source[0] >= 0 &&
    source[0] < length &&
    indices.every((bit) => bits.includes(bit)) &&
    range(length).every((position) => source[position] === (moveBits(position, bits) ^ source[0]));
  if (fits) return bits;
  throw new UsageError(
    `cannot reorder this frame of ${length} samples: its length must be a power of two, and its ` +
      "order one that moves or inverts the bits of the position, as bit reversal does",
  );
}

/** Schedules the permutation whose output position p is input position `source[p]`. */
export function reorderSchedule(source: ArrayLike<number>, lanes: number): ReorderSchedule {
  const laneBits = ceilLog2(lanes);
  const bits = sourceBits(source);
  const beats = source.length / lanes;

  const outputBits = range(laneBits).map((bit) => bits.indexOf(bit) - laneBits);
  const readSelect = outputBits.map((bit) => (bit >= 0 ? bit : undefined));
  const entering = bits.slice(0, laneBits).flatMap((bit) => (bit < laneBits ? [] : bit - laneBits));
  // Bits that just trade places are paired with each other, which keeps the period short.
  const spare = entering.filter((bit) => !readSelect.includes(bit));
  const writeSelect = readSelect.map((bit) =>
    bit === undefined || entering.includes(bit) ? bit : spare.shift(),
  );
  const bankOf = (position: number): number =>
    writeSelect.reduce<number>(
      (bank, bit, k) =>
        bit === undefined ? bank : bank ^ (((position >> (laneBits + bit)) & 1) << k),
      position % lanes,
    );

  /** The input beat of the word that `bank` gives in output beat `beat`. */
  const inputBeat = (bank: number, beat: number): number =>
    range(lanes)
      .map((lane) => source[beat * lanes + lane])
      .filter((position) => bankOf(position) === bank)[0] >> laneBits;
  const beatBits = range(ceilLog2(beats));
  const step = beatBits.map((bit) => Math.log2(inputBeat(0, 1 << bit) ^ inputBeat(0, 0)));
  const stepOffsets = range(lanes).map((bank) => inputBeat(bank, 0));

  const phases: Addressing[] = [];
  let phase: Addressing = { bits: beatBits, offsets: range(lanes).map(() => 0) };
  do {
    phases.push(phase);
    const { bits: moves, offsets } = phase;
    phase = {
      bits: step.map((bit) => moves[bit]),
      offsets: offsets.map((offset, bank) => offset ^ moveBits(stepOffsets[bank], moves)),
    };
  } while (phase.bits.some((to, from) => to !== from) || phase.offsets.some((offset) => offset));

  return {
    beats,
    writeSelect,
    readSelect,
    laneBanks: range(lanes).map((lane) => bankOf(source[lane])),
    phases,
    advance: range(source.length).reduce(
      (most, position) => Math.max(most, (source[position] >> laneBits) - (position >> laneBits)),
      0,
    ),
  };
}
