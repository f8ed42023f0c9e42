import { ModuleBuilder, type Hardware } from "@fftsmith/core";
import {
  carrySave4to2Module,
  hybridAddModule,
  posibitAddModule,
  sdAddModule,
  sdToBinaryModule,
} from "@fftsmith/redundant";
import type { Design } from "@fftsmith/synth";
import { defineSuite, figure, measureEach, table } from "../index.js";
import { alone, cellMethod, standardCells, type Cells } from "./arithmetic/cells.js";

const WIDTHS = [8, 16, 32, 58];

const each = (names: string, width: number): Record<string, number> =>
  Object.fromEntries(names.split(" ").map((name) => [name, width]));

function binaryAdder(width: number): Hardware {
  const m = new ModuleBuilder("fs_binary_add", "fs_binary_add: y = a + b");
  m.assign(m.output("y", width + 1), `${m.input("a", width)} + ${m.input("b", width)}`);
  return { module: m.build() };
}

const digitAdder = (module: Hardware["module"]) => (WIDTH: number) =>
  alone(
    { module, parameters: { WIDTH } },
    each("x_plus x_minus y_plus y_minus", WIDTH),
    each("z_plus z_minus", WIDTH + 1),
  );

const converter = (GROUP: number) => (WIDTH: number) =>
  alone({ module: sdToBinaryModule, parameters: { WIDTH, GROUP } }, each("plus minus", WIDTH), {
    y: WIDTH + 1,
  });

const OPERATORS: Readonly<Record<string, (width: number) => Design>> = {
  "binary adder, as synthesis builds it": (width) =>
    alone(binaryAdder(width), each("a b", width), { y: width + 1 }),
  "signed-digit adder": digitAdder(sdAddModule),
  "PPM and MMP adder": digitAdder(hybridAddModule),
  "posibit-negabit adder": (WIDTH) =>
    alone(
      { module: posibitAddModule, parameters: { WIDTH } },
      each("x_posibits x_negabits y_posibits y_negabits", WIDTH),
      each("z_posibits z_negabits", WIDTH + 1),
    ),
  "carry-save adder and subtractor": (WIDTH) =>
    alone(
      { module: carrySave4to2Module, parameters: { WIDTH, SIGNED: 1 } },
      { ...each("a b c d", WIDTH), subtract: 1 },
      each("sum carry", WIDTH),
    ),
  "to binary, serial": converter(1),
  "to binary, look-ahead of 4": converter(4),
};

export default defineSuite(
  measureEach(OPERATORS, async (build) => {
    const cells: Cells[] = [];
    for (const width of WIDTHS) cells.push(await standardCells(build(width)));
    return cells;
  }),
).showing([
  {
    page: "benchmarks",
    title: "Redundant adders",
    order: 300,
    render: (results) => [
      `Each operator of \`@fftsmith/redundant\` alone, at four widths. ${cellMethod()}`,
      table(
        ["Operator", ...WIDTHS.map((width) => `ns at ${width}`), "Gates at 32"],
        Object.keys(OPERATORS).map((name) => [
          name,
          ...results[name].map(({ delayNs }) => figure(delayNs, 2)),
          figure(results[name][WIDTHS.indexOf(32)].gates, 0),
        ]),
      ),
    ],
  },
]);
