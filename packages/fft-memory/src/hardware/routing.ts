import { packed, range, type Hardware, type ModuleBuilder } from "@fftsmith/core";
import {
  bankMapModule,
  commutatorModule,
  crossbarModule,
  groupAddressModule,
  pairAddressModule,
  swappedBankMapModule,
} from "@fftsmith/memory-addressing";
import type { Design } from "../engine/options.js";
import { hasPartialPasses } from "../engine/schedule.js";
import { ADDRESSED } from "../engine/timing.js";
import { constant, timed, wordsOf, type Timed } from "../wiring.js";
import { hasMirror, type FrameSignals } from "./control.js";

/** How the lanes of each group are joined to the banks. */
export interface Routing {
  /** The row of each bank. */
  readonly rows: Timed;
  /** The bank from which lane 0 is read. */
  readonly base: Timed;
  /** The exponent of each butterfly. */
  readonly exponents: Timed;
  /** Declares `name`: words by bank put in order of lane, lane 0 taken from bank `base`. */
  toLanes(name: string, x: string, width: number, time: number, base: string): string;
  /** Declares `name`: results by lane put in order of bank. */
  toBanks(name: string, x: string, width: number, time: number): string;
}

/** Declares the bank and the row of an address. `pairs` picks between the real modes' two maps. */
export function addBankMap(
  m: ModuleBuilder,
  design: Design,
  name: string,
  ports: { address: string; log2_size: string; pairs: string },
): { bank: string; row: string } {
  const bank = m.wire(`${name}_bank`, design.laneBits);
  const row = m.wire(`${name}_row`, design.log2Size - design.laneBits);
  const parameters = { ADDR_WIDTH: design.log2Size, BANK_BITS: design.laneBits };
  if (design.realModes) {
    m.instance({ module: swappedBankMapModule, parameters }, `${name}_map`, {
      ...ports,
      bank,
      row,
    });
  } else {
    const map = {
      module: bankMapModule,
      parameters: { ...parameters, ROTATING: design.bankMap === "rotating" },
    };
    m.instance(map, `${name}_map`, { address: ports.address, bank, row });
  }
  return { bank, row };
}

function addGroupAddress(m: ModuleBuilder, design: Design, frame: FrameSignals): void {
  const { log2Size, laneBits, radixBits } = design;
  const parameters = {
    LOG2_SIZE: log2Size,
    LANE_BITS: laneBits,
    RADIX_BITS: radixBits,
    ROTATE_COUNT: design.groupOrder === "rotated",
  };
  m.instance({ module: groupAddressModule, parameters }, "generator", {
    log2_size: frame.log2Size,
    position: "position",
    count: "count",
    mirror: frame.mirror,
    addresses: m.wire("addresses", log2Size << laneBits),
    twist: m.wire("twist", 3),
    exponents: m.wire("exponents", (log2Size - radixBits) << (laneBits - radixBits)),
  });
}

function commutatedRouting(m: ModuleBuilder, design: Design, frame: FrameSignals): Routing {
  const { log2Size, laneBits, radixBits } = design;
  const rowWidth = log2Size - laneBits;
  const twists = laneBits > radixBits || hasPartialPasses(design);
  const twist = twists ? timed(m, "twist", 3, 0) : constant(0, 3);
  if (!twists) m.unused("twist");

  const addresses = m.reg("addresses_q", log2Size << laneBits, { next: "addresses" });
  const first = addBankMap(m, design, "lane0", {
    address: `${addresses}[${log2Size - 1}:0]`,
    log2_size: frame.log2Size,
    pairs: "1'b0",
  });
  const base = timed(m, first.bank, laneBits, ADDRESSED);
  const others = range(2 ** laneBits).slice(1);
  const rows = others.map((lane) => `${addresses}[${lane * log2Size + laneBits} +: ${rowWidth}]`);
  m.unused(addresses);

  const commute = (
    toBanks: boolean,
    name: string,
    x: string,
    width: number,
    time: number,
    from: string,
  ): string => {
    const hardware: Hardware = {
      module: commutatorModule,
      parameters: {
        LANE_BITS: laneBits,
        WIDTH: width,
        ROTATING: design.bankMap === "rotating",
        TO_BANKS: toBanks,
      },
    };
    const y = m.wire(name, width << laneBits);
    const mirror = hasMirror(design) ? frame.mirror : "1'b0";
    m.instance(hardware, `${name}_commutator`, { base: from, twist: twist(time), mirror, x, y });
    return y;
  };
  const toBanks: Routing["toBanks"] = (name, x, width, time) =>
    commute(true, name, x, width, time, base(time));
  toBanks("rows", packed([first.row, ...rows]), rowWidth, ADDRESSED);
  return {
    rows: timed(m, "rows", rowWidth << laneBits, ADDRESSED),
    base,
    exponents: timed(m, "exponents", (log2Size - radixBits) << (laneBits - radixBits), 0),
    toLanes: (...ports) => commute(false, ...ports),
    toBanks,
  };
}

/** The real modes: a pass next to the pair passes reads by one map and writes by the other. */
function swappedRouting(m: ModuleBuilder, design: Design, frame: FrameSignals): Routing {
  const { log2Size, laneBits } = design;
  const [lanes, rowWidth] = [2 ** laneBits, log2Size - laneBits];
  m.unused("twist");
  m.instance(
    { module: pairAddressModule, parameters: { LOG2_SIZE: log2Size, LANE_BITS: laneBits } },
    "pair_generator",
    {
      log2_size: frame.log2Size,
      count: "count",
      addresses: m.wire("pair_addresses", log2Size * lanes),
      exponent: m.wire("pair_exponent", rowWidth),
    },
  );
  const paired = m.wire("paired", 1, { value: "pair_pass != 2'd0" });
  m.wire("exponent", rowWidth + 1, {
    value: `${paired} ? {1'b0, pair_exponent} : {exponents, 1'b0}`,
  });
  const next = `${paired} ? pair_addresses : addresses`;
  const addresses = wordsOf(m.reg("addresses_q", log2Size * lanes, { next }), lanes, log2Size);

  const locate = (name: string, swaps: string): { bank: string; row: string }[] => {
    const pairs = m.reg(`${name}_pairs_q`, 1, { next: `${paired} || (${frame.real} && ${swaps})` });
    return addresses.map((address, lane) =>
      addBankMap(m, design, `${name}${lane}`, { address, log2_size: frame.log2Size, pairs }),
    );
  };
  const from = locate("from", `${frame.inverse} && position == 5'd0`);
  const to = locate("to", `!${frame.inverse} && last_position`);
  m.unused(...to.map(({ row }) => row));
  const banksOf = (name: string, places: readonly { bank: string }[]): Timed => {
    const width = places.length * laneBits;
    m.wire(name, width, { value: packed(places.map(({ bank }) => bank)) });
    return timed(m, name, width, ADDRESSED);
  };
  const base = timed(m, from[0].bank, laneBits, ADDRESSED);
  const [others, targets] = [banksOf("from_banks", from.slice(1)), banksOf("to_banks", to)];

  const cross = (
    toBanks: boolean,
    name: string,
    x: string,
    width: number,
    banks: string,
  ): string => {
    const parameters = { LANE_BITS: laneBits, WIDTH: width, TO_BANKS: toBanks };
    const y = m.wire(name, width * lanes);
    m.instance({ module: crossbarModule, parameters }, `${name}_crossbar`, { banks, x, y });
    return y;
  };
  const rows = packed(from.map(({ row }) => row));
  cross(true, "rows", rows, rowWidth, packed([base(ADDRESSED), others(ADDRESSED)]));
  return {
    rows: timed(m, "rows", rowWidth * lanes, ADDRESSED),
    base,
    exponents: timed(m, "exponent", rowWidth + 1, 0),
    toLanes: (name, x, width, time, first) =>
      cross(false, name, x, width, packed([first, others(time)])),
    toBanks: (name, x, width, time) => cross(true, name, x, width, targets(time)),
  };
}

/** Adds the address generators and bank maps of the passes. */
export function addRouting(m: ModuleBuilder, design: Design, frame: FrameSignals): Routing {
  m.comment("Each group's addresses, and their banks and rows.");
  addGroupAddress(m, design, frame);
  return (design.realModes ? swappedRouting : commutatedRouting)(m, design, frame);
}
