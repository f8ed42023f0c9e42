import {
  linkVerilog,
  ModuleBuilder,
  operatorBlock,
  packWords,
  randomRows,
  range,
  unpackWords,
  type Row,
} from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import * as redundant from "../src/index.js";

const operands = (widths: Record<string, number>) =>
  Object.entries(widths).map(([name, width]) => ({ name, width }));

/** Simulates and lints a combinational module whose ports are all read as unsigned. */
async function check(
  module,
  parameters,
  inputs,
  outputs,
  model: (row: Row) => Row,
  legal = (row: Row) => row,
) {
  const block = operatorBlock({
    name: "dut",
    summary: module.name,
    latencyCycles: 0,
    hardware: { module, parameters },
    inputs: operands(inputs),
    outputs: operands(outputs),
    model: (row) =>
      Object.fromEntries(
        Object.entries(model(row)).map(([port, value]) => [
          port,
          BigInt.asUintN(outputs[port], value),
        ]),
      ),
    stimulus: (random) => randomRows(random, operands(inputs), 200).map(legal),
  });
  await assertMatchesModel(block);
  if (parameters.WIDTH === 7) await assertLintClean(block);
}

const rails = (row: Row, name: string) => ({
  plus: row[`${name}_plus`],
  minus: row[`${name}_minus`],
});
const asZ = ({ plus, minus }: redundant.SignedDigits) => ({ z_plus: plus, z_minus: minus });

describe.each([3, 7, 66])("at %i digits", (WIDTH) => {
  const x = { x_plus: WIDTH, x_minus: WIDTH };
  const xy = { ...x, y_plus: WIDTH, y_minus: WIDTH };
  const z = { z_plus: WIDTH + 1, z_minus: WIDTH + 1 };
  const pair = { sum: WIDTH, carry: WIDTH };
  const signed = (value: bigint) => BigInt.asIntN(WIDTH, value);

  test("signed-digit adders match their models", async () => {
    await check(
      redundant.sdAddModule,
      { WIDTH },
      xy,
      z,
      (row) => asZ(redundant.addDigits(rails(row, "x"), rails(row, "y"))),
      (row) => ({ ...row, x_minus: row.x_minus & ~row.x_plus, y_minus: row.y_minus & ~row.y_plus }),
    );
    await check(redundant.hybridAddModule, { WIDTH }, xy, z, (row) =>
      asZ(redundant.addHybrid(rails(row, "x"), rails(row, "y"), WIDTH)),
    );
    await check(redundant.ppmRowModule, { WIDTH }, { ...x, y: WIDTH }, z, (row) =>
      asZ(redundant.ppmRow(rails(row, "x"), row.y, WIDTH)),
    );
    await check(redundant.mmpRowModule, { WIDTH }, { ...x, y: WIDTH }, z, (row) =>
      asZ(redundant.mmpRow(rails(row, "x"), row.y, WIDTH)),
    );
  });

  test.each([0, 1])("the posibit adder matches its model with FOLD %i", async (FOLD) => {
    const inputs = { x_posibits: WIDTH, x_negabits: WIDTH, y_posibits: WIDTH, y_negabits: WIDTH };
    const outputs = { z_posibits: WIDTH + 1 - FOLD, z_negabits: WIDTH + 1 - FOLD };
    await check(redundant.posibitAddModule, { WIDTH, FOLD }, inputs, outputs, (row) => {
      const [a, b] = ["x", "y"].map((n) => ({
        posibits: row[`${n}_posibits`],
        negabits: row[`${n}_negabits`],
      }));
      const sum = redundant.addPosibits(a, b, WIDTH, FOLD === 1);
      return { z_posibits: sum.posibits, z_negabits: sum.negabits };
    });
  });

  test("converters match their models, serial and look-ahead", async () => {
    const digits = { plus: WIDTH, minus: WIDTH };
    await check(redundant.sdFromBinaryModule, { WIDTH }, { x: WIDTH }, digits, (row) => ({
      ...redundant.digitsFromBinary(signed(row.x), WIDTH),
    }));
    for (const GROUP of [0, 1, 4]) {
      await check(
        redundant.sdToBinaryModule,
        { WIDTH, GROUP },
        digits,
        { y: WIDTH + 1 },
        (row) => ({
          y: row.plus - row.minus,
        }),
      );
    }
  });

  test.each([0, 1])("compressors match their models with SIGNED %i", async (SIGNED) => {
    const abc = { a: WIDTH, b: WIDTH, c: WIDTH };
    const parameters = { WIDTH, SIGNED };
    await check(
      redundant.carrySave3to2Module,
      parameters,
      { ...abc, carry_in: 1 },
      pair,
      (row) => ({
        ...redundant.compress3to2(signed(row.a), signed(row.b), signed(row.c), WIDTH, {
          signed: SIGNED === 1,
          carryIn: row.carry_in === 1n,
        }),
      }),
    );
    await check(
      redundant.carrySave4to2Module,
      parameters,
      { ...abc, d: WIDTH, subtract: 1 },
      pair,
      (row) => ({
        ...redundant.compress4to2(
          { sum: signed(row.a), carry: signed(row.b) },
          { sum: signed(row.c), carry: signed(row.d) },
          WIDTH,
          { signed: SIGNED === 1, subtract: row.subtract === 1n },
        ),
      }),
    );
  });

  test.each([
    [2, 3],
    [9, 3],
    [10, 4],
  ] as const)("a tree of %i rows and fan-in %i matches", async (ROWS, FAN_IN) => {
    await check(
      redundant.wallaceTreeModule,
      { WIDTH, ROWS, FAN_IN },
      { rows: ROWS * WIDTH },
      pair,
      (row) => ({
        ...redundant.wallaceSum(unpackWords(row.rows, WIDTH, ROWS), WIDTH, FAN_IN),
      }),
    );
  });
});

test.each([
  [2, 2, 5],
  [4, 5, 7],
  [14, 12, 30],
  [35, 33, 69],
])("a Booth dot product of %i by %i bits matches in both words", async (xWidth, wWidth, width) => {
  const { hardware, model } = redundant.boothDot({ xWidth, wWidth, width, signs: [1, -1] });
  const inputs = { x: 2 * xWidth, w: 2 * wWidth };
  await check(
    hardware.module,
    hardware.parameters,
    inputs,
    { sum: width, carry: width },
    (row) => ({
      ...model(unpackWords(row.x, xWidth, 2), unpackWords(row.w, wWidth, 2)),
    }),
  );
});

test.each([
  [1, 4],
  [5, 7],
  [13, 24],
])("a Dadda tree of %i rows adds them up", async (count, WIDTH) => {
  const rows = range(count).map((n) => ({
    name: `row${n}`,
    width: 1 + ((5 * n + 3) % 9),
    shift: n % 4,
  }));
  const top = new ModuleBuilder("fs_heap", "fs_heap: a tree and its final adder");
  for (const { name, width } of rows) top.input(name, width);
  top.output("total", WIDTH);
  top.instance(redundant.daddaTree({ rows, width: WIDTH, constant: -11n }).hardware, "tree", {
    ...Object.fromEntries(rows.map(({ name }) => [name, name])),
    sum: top.wire("sum", WIDTH),
    carry: top.wire("carry", WIDTH),
  });
  top.assign("total", "sum + carry");
  const inputs = Object.fromEntries(rows.map(({ name, width }) => [name, width]));
  const block = operatorBlock({
    name: "heap",
    summary: "a heap",
    latencyCycles: 0,
    hardware: { module: top.build() },
    inputs: operands(inputs),
    outputs: operands({ total: WIDTH }),
    model: (row) => ({
      total: packWords(
        [rows.reduce((sum, { name, shift }) => sum + (row[name] << BigInt(shift)), -11n)],
        WIDTH,
      ),
    }),
  });
  await assertMatchesModel(block);
  await assertLintClean(block);
});

test("rtl/ holds the tree of an unsigned 8 by 8 product", async () => {
  const rows = range(8).map((n) => ({ name: `row${n}`, width: 8, shift: n }));
  const { module } = redundant.daddaTree({ rows, width: 16 }).hardware;
  await expect(linkVerilog(module, module.name)["fs_dadda_tree.v"]).toMatchFileSnapshot(
    "../rtl/fs_dadda_tree.v",
  );
});
