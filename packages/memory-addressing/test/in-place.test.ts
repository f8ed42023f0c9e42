import {
  bitReverse,
  defineBlock,
  ModuleBuilder,
  operatorBlock,
  packWords,
  range,
  seededRandom,
  unpackWords,
} from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  bankMap,
  bankMapModule,
  checkScheme,
  commutatorModule,
  crossbarModule,
  frameAddresses,
  frameAddressModule,
  groupAddressModule,
  idleCyclesBetween,
  inPlacePasses,
  laneBanks,
  pairAddressModule,
  pairGroups,
  passGroups,
  swappedBankMap,
  swappedBankMapModule,
  toBanks,
  toLanes,
} from "../src/index.js";

const groupOf = ({ addresses }, index, lanes) => [
  ...addresses.subarray(index * lanes, (index + 1) * lanes),
];
const kindsOf = (scheme) => [...new Set(checkScheme(scheme).violations.map(({ kind }) => kind))];

function transform(log2Size, radixBits, laneBits, kind, options = {}) {
  return inPlacePasses(log2Size, radixBits, "frequency").map(({ position }) => ({
    ...passGroups({ log2Size, radixBits, laneBits, position, ...options }),
    map: bankMap(kind, laneBits),
  }));
}

describe("the eight-bank rotating scheme of the radix-8 thesis", () => {
  const map = bankMap("rotating", 3);
  const groups = (log2Size, position) =>
    passGroups({ log2Size, radixBits: 3, position, order: "rotated" });

  test.each([
    [9, 1, [449, 1, 65, 129, 193, 257, 321, 385]],
    [10, 2, [386, 898, 2, 514, 130, 642, 258, 770]],
    [11, 2, [1282, 1794, 2, 514, 1026, 1538, 258, 770]],
  ])("2^%i points, first pass, group %i, by bank", (log2Size, count, expected) => {
    const addresses = groupOf(groups(log2Size, log2Size - 3), count, 8);
    const route = { base: map.bank(addresses[0]), twist: log2Size % 3 };
    expect(toBanks(addresses, laneBanks("rotating", 3, route))).toEqual(expected);
  });

  test("group order, twiddles and lane mapping", () => {
    expect(groupOf(groups(9, 3), 1, 8)).toEqual(range(8).map((lane) => 64 + 8 * lane));
    expect(groupOf(groups(9, 3), 63, 8)).toEqual(range(8).map((lane) => 455 + 8 * lane));
    expect([groups(9, 6).exponents[63], groups(9, 3).exponents[63]]).toEqual([63, 7 * 8]);
    expect(laneBanks("rotating", 3, { base: 0, twist: 1 })).toEqual([0, 2, 4, 6, 1, 3, 5, 7]);
    expect(laneBanks("rotating", 3, { base: 0, twist: 2 })).toEqual([0, 4, 1, 5, 2, 6, 3, 7]);
  });
});

test("with the XOR map, operand q of all 1280 radix-4 butterflies is in bank b XOR q", () => {
  const banks = transform(10, 2, 2, "xor").flatMap(({ addresses, map }) =>
    [...addresses].map(map.bank),
  );
  expect(banks).toHaveLength(4 * 1280);
  expect(banks.every((bank, at) => bank === (banks[at & ~3] ^ (at & 3)))).toBe(true);
});

describe("the swapped maps", () => {
  const maps = (bits, log2Size) =>
    ["butterflies", "pairs"].map((suits) => swappedBankMap(suits, bits, log2Size));

  test("the 16-point examples", () => {
    const [complex, paired] = maps(1, 4);
    expect([2, 14, 10].map(complex.bank)).toEqual([1, 1, 0]);
    expect([2, 14, 10].map(paired.bank)).toEqual([0, 1, 1]);
    expect([2, 10].map(paired.row)).toEqual([2, 2]);
    const { exponents } = passGroups({ log2Size: 4, radixBits: 1, position: 2 });
    expect([...exponents]).toEqual([0, 2, 4, 6, 0, 2, 4, 6]);
  });

  test.each([
    [1, 6],
    [2, 6],
    [2, 7],
  ])("2^%i single-port banks carry a real transform of 2^%i words", (radixBits, log2Size) => {
    const [complex, paired] = maps(radixBits, log2Size);
    const timing = { intervalCycles: 2, idleCycles: 4 };
    const scheme = (pairMap, writeMap) => {
      const passes = inPlacePasses(log2Size, radixBits, "time").map(({ position }) => ({
        ...passGroups({ log2Size, radixBits, position }),
        ...timing,
        map: complex,
        writeMap: position === log2Size - radixBits ? writeMap : undefined,
      }));
      const pairs = { ...pairGroups(log2Size, radixBits), ...timing, map: pairMap };
      const size = 2 ** log2Size;
      return { size, passes: [...passes, pairs, pairs], writeDelayCycles: 5, singlePort: true };
    };
    expect(kindsOf(scheme(paired, paired))).toEqual([]);
    expect(kindsOf(scheme(complex, complex))).toEqual(["conflict"]);
    expect(kindsOf(scheme(paired, complex))).toEqual(["lost"]);
    expect(kindsOf({ ...scheme(paired, paired), writeDelayCycles: 4 })).toEqual(["conflict"]);
  });
});

describe("the checker", () => {
  test("any generated scheme passes with the idle clocks computed, and not with one fewer", () => {
    const schemes = fc.record({
      radixBits: fc.integer({ min: 1, max: 3 }),
      extraLaneBits: fc.integer({ min: 0, max: 2 }),
      rowBits: fc.integer({ min: 1, max: 4 }),
      kind: fc.constantFrom("xor", "rotating"),
      order: fc.constantFrom("ascending", "rotated"),
      mirror: fc.boolean(),
      writeDelayCycles: fc.integer({ min: 1, max: 12 }),
    });
    const property = fc.property(schemes, (s) => {
      const laneBits = s.radixBits + s.extraLaneBits;
      const log2Size = laneBits + s.rowBits;
      const passes = transform(log2Size, s.radixBits, laneBits, s.kind, {
        order: s.order,
        mirror: s.mirror,
      });
      const idle = passes
        .slice(1)
        .map((next, at) => idleCyclesBetween(passes[at], next, s.writeDelayCycles));
      const scheme = (less) => ({
        size: 2 ** log2Size,
        writeDelayCycles: s.writeDelayCycles,
        passes: passes.map((pass, at) => ({
          ...pass,
          idleCycles: Math.max(0, (idle[at] ?? 0) - less),
        })),
      });
      expect(kindsOf(scheme(0))).toEqual([]);
      expect(kindsOf(scheme(1))).toEqual(idle.some(Boolean) ? ["stale"] : []);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test("names a conflict, a missed address and the clocks taken", () => {
    const passes = transform(4, 1, 1, "xor");
    const lowBit = { banks: 2, bank: (address) => address & 1, row: (address) => address >> 1 };
    const scheme = { size: 16, writeDelayCycles: 2, passes };
    expect(checkScheme(scheme)).toEqual({ violations: [], cycles: 34 });
    const naive = checkScheme({
      ...scheme,
      passes: passes.map((pass) => ({ ...pass, map: lowBit })),
    });
    expect(naive.violations[0].message).toBe(
      "clock 0, pass 0, group 0: the read of 8 (bank 0, row 4) has no free port",
    );
    const short = { ...passes[0], addresses: passes[0].addresses.subarray(2) };
    expect(kindsOf({ ...scheme, passes: [short] })).toEqual(["coverage"]);
    expect(() => checkScheme({ ...scheme, size: 8 })).toThrow(/each address of pass 0.*got 8/);
    expect(() => checkScheme({ ...scheme, passes: [] })).toThrow(/at least one pass/);
  });
});

describe("Verilog equals the models", () => {
  const ports = (widths) => Object.entries(widths).map(([name, width]) => ({ name, width }));
  const big = (row) => Object.fromEntries(Object.entries(row).map(([k, v]) => [k, BigInt(v)]));

  /** `cases` are pairs of inputs and the outputs that they must give. */
  async function check(module, parameters, inputs, outputs, cases) {
    const answers = new Map(cases.map(([input, output]) => [big(input), big(output)]));
    const block = operatorBlock({
      name: "dut",
      summary: module.name,
      latencyCycles: 0,
      hardware: { module, parameters },
      inputs: ports(inputs),
      outputs: ports(outputs),
      stimulus: () => [...answers.keys()],
      model: (row) => answers.get(row),
    });
    await assertMatchesModel(block);
    return block;
  }

  test.each([
    ["xor", 1, 2],
    ["xor", 2, 7],
    ["rotating", 3, 8],
  ])("fs_bank_map, %s, %i of %i bits", async (kind, bits, width) => {
    const { bank, row } = bankMap(kind, bits);
    await check(
      bankMapModule,
      { ADDR_WIDTH: width, BANK_BITS: bits, ROTATING: kind === "rotating" },
      { address: width },
      { bank: bits, row: width - bits },
      range(2 ** width).map((address) => [{ address }, { bank: bank(address), row: row(address) }]),
    );
  });

  test.each([1, 2])("fs_swapped_bank_map and fs_pair_address, %i bits", async (bits) => {
    const places = [4, 5, 6].flatMap((log2_size) =>
      ["butterflies", "pairs"].flatMap((suits, pairs) => {
        const { bank, row } = swappedBankMap(suits, bits, log2_size);
        return range(2 ** log2_size).map((address) => [
          { log2_size, pairs, address },
          { bank: bank(address), row: row(address) },
        ]);
      }),
    );
    await check(
      swappedBankMapModule,
      { ADDR_WIDTH: 6, BANK_BITS: bits },
      { log2_size: 5, pairs: 1, address: 6 },
      { bank: bits, row: 6 - bits },
      places,
    );
    const pairs = [4, 5, 6].flatMap((log2_size) => {
      const groups = pairGroups(log2_size, bits);
      return [...groups.exponents].map((exponent, count) => [
        { log2_size, count },
        {
          addresses: packWords(groupOf(groups, count, 2 ** bits), 6),
          exponent: exponent << (6 - log2_size),
        },
      ]);
    });
    await check(
      pairAddressModule,
      { LOG2_SIZE: 6, LANE_BITS: bits },
      { log2_size: 5, count: 6 - bits },
      { addresses: 6 << bits, exponent: 6 - bits },
      pairs,
    );
  });

  test.each([
    [1, 1, "ascending"],
    [2, 3, "rotated"],
    [3, 5, "ascending"],
  ])("fs_group_address, radix 2^%i on 2^%i lanes, %s", async (radixBits, laneBits, order) => {
    const longest = laneBits + 3;
    const [lanes, butterflies] = [2 ** laneBits, 2 ** (laneBits - radixBits)];
    const cases = [];
    for (let log2Size = laneBits + 1; log2Size <= longest; log2Size++) {
      for (const { position } of inPlacePasses(log2Size, radixBits, "time")) {
        for (const mirror of [false, true]) {
          const groups = passGroups({ log2Size, radixBits, laneBits, position, order, mirror });
          const twist = (mirror ? log2Size - position : position) % laneBits;
          for (const count of range(2 ** (log2Size - laneBits))) {
            const addresses = groupOf(groups, count, lanes);
            for (const kind of ["xor", "rotating"]) {
              const banks = addresses.map(bankMap(kind, laneBits).bank);
              expect(laneBanks(kind, laneBits, { base: banks[0], twist, mirror })).toEqual(banks);
            }
            const exponents = range(butterflies).map(
              (at) => groups.exponents[count * butterflies + at] << (longest - log2Size),
            );
            cases.push([
              { log2_size: log2Size, position, count, mirror },
              {
                addresses: packWords(addresses, longest),
                twist,
                exponents: packWords(exponents, longest - radixBits),
              },
            ]);
          }
        }
      }
    }
    const block = await check(
      groupAddressModule,
      {
        LOG2_SIZE: longest,
        LANE_BITS: laneBits,
        RADIX_BITS: radixBits,
        ROTATE_COUNT: order === "rotated",
      },
      { log2_size: 5, position: 5, count: 3, mirror: 1 },
      { addresses: longest * lanes, twist: 3, exponents: butterflies * (longest - radixBits) },
      cases,
    );
    await assertLintClean(block);
  });

  test.each([
    ["xor", 1, true],
    ["xor", 3, false],
    ["rotating", 3, true],
    ["rotating", 4, false],
  ])("fs_commutator and fs_crossbar, %s, %i bits, to banks: %s", async (kind, bits, forward) => {
    const random = seededRandom(bits);
    const width = 5 << bits;
    const cases = range(100).map(() => {
      const route = {
        base: random.integer(0, 2 ** bits - 1),
        twist: random.integer(0, bits - 1),
        mirror: random.integer(0, 1),
      };
      const [banks, x] = [laneBanks(kind, bits, route), random.bits(width)];
      const y = packWords((forward ? toBanks : toLanes)(unpackWords(x, 5, 2 ** bits), banks), 5);
      return { route, banks: packWords(banks, bits), x, y };
    });
    const parameters = { LANE_BITS: bits, WIDTH: 5, TO_BANKS: forward };
    await check(
      commutatorModule,
      { ...parameters, ROTATING: kind === "rotating" },
      { base: bits, twist: 3, mirror: 1, x: width },
      { y: width },
      cases.map(({ route, x, y }) => [{ ...route, x }, { y }]),
    );
    await check(
      crossbarModule,
      parameters,
      { banks: bits << bits, x: width },
      { y: width },
      cases.map(({ banks, x, y }) => [{ banks, x }, { y }]),
    );
  });

  test("fs_frame_address, with the length changed between frames", async () => {
    const top = new ModuleBuilder("fs_top", "");
    const names = [
      ...["clk", "rst", "step"].map((name) => top.input(name)),
      top.input("log2_size", 5),
      ...["index", "mirrored"].map((name) => top.output(name, 5)),
      top.output("last"),
    ];
    const hardware = { module: frameAddressModule, parameters: { LOG2_SIZE: 5 } };
    top.instance(hardware, "dut", Object.fromEntries(names.map((name) => [name, name])));
    const rows = [5, 2, 4, 1, 5].flatMap((log2_size) =>
      [...frameAddresses(log2_size, true)].flatMap((mirrored, index) =>
        [0, 1].slice(index % 2).map((step) => ({
          input: big({ log2_size, step }),
          output: big({ index, mirrored, last: index === 2 ** log2_size - 1 }),
        })),
      ),
    );
    expect([...frameAddresses(3, true)]).toEqual(range(8).map((index) => bitReverse(index, 3)));
    const vectors = {
      protocol: "cycles",
      inputs: rows.map(({ input }) => input),
      expected: rows.map(({ output }) => output),
    };
    const facts = { kind: "block", summary: "", latencyCycles: 0, structure: {}, facts: {} };
    await assertMatchesModel(
      defineBlock({ ...facts, name: "dut", module: top.build(), vectors: () => vectors }),
    );
  });
});
