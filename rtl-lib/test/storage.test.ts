import { expect, it } from "vitest";
import { defineBlock, operatorBlock, range, seededRandom } from "@fftsmith/core";
import { delayLine, flagDelay, frameCounter, ram, ramDelay, skidBuffer } from "@fftsmith/rtl-lib";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";

const ports = (widths) => Object.entries(widths).map(([name, width]) => ({ name, width }));

function blockOf(hardware, inputs, outputs, latencyCycles = 0) {
  const shape = { hardware, inputs: ports(inputs), outputs: ports(outputs), latencyCycles };
  return operatorBlock({
    name: "dut",
    summary: "under test",
    ...shape,
    model: ({ x }) => ({ y: x }),
  });
}

/** Checks a module with state against the rows that `step` gives, one call a clock. */
async function checkSequence(hardware, inputs, outputs, step) {
  const random = seededRandom(1);
  const rows = range(300).map(() =>
    Object.fromEntries(ports(inputs).map(({ name, width }) => [name, random.bits(width)])),
  );
  const vectors = { protocol: "cycles", inputs: rows, expected: rows.map(step) };
  const block = defineBlock({ ...blockOf(hardware, inputs, outputs), vectors: () => vectors });
  await assertLintClean(block);
  await assertMatchesModel(block);
}

it.each([
  ["a wire", delayLine(9, 0), 0],
  ["registers", delayLine(9, 5), 5],
  ["registers with reset", flagDelay(3, 9), 3],
  ["the shortest RAM", ramDelay(9, 2), 2],
  ["an odd RAM", ramDelay(9, 37), 37],
  ["a full RAM", ramDelay(9, 64), 64],
])("delays through %s", async (_, hardware, latencyCycles) => {
  const block = blockOf(hardware, { x: 9 }, { y: 9 }, latencyCycles);
  await assertLintClean(block);
  await assertMatchesModel(block, { gaps: 0.3 });
});

it("reads a RAM word's old value while it is written", () => {
  const words = new Map();
  let held;
  const inputs = { write: 1, write_addr: 2, write_data: 7, read: 1, read_addr: 2 };
  return checkSequence(ram(7, 2, true), inputs, { read_data: 7 }, (row) => {
    const outputs = held === undefined ? {} : { read_data: held };
    if (row.read) held = words.get(row.read_addr);
    if (row.write) words.set(row.write_addr, row.write_data);
    return outputs;
  });
});

it.each([1, 6, 8])("counts frames of %i beats", (beats) => {
  let count = beats - 1;
  const outputs = { count: beats > 1 ? 3 : 1, first: 1, last: 1 };
  return checkSequence(frameCounter(beats, count), { step: 1 }, outputs, ({ step }) => {
    const row = {
      count: BigInt(count),
      first: BigInt(count === 0),
      last: BigInt(count === beats - 1),
    };
    count = (count + Number(step)) % beats;
    return row;
  });
});

it("holds the one beat that a skid buffer cannot pass on", async () => {
  const queue = [];
  let stalls = 0;
  const inputs = { in_valid: 1, in_data: 8, out_ready: 1 };
  await checkSequence(skidBuffer(8), inputs, { in_ready: 1, out_valid: 1, out_data: 8 }, (row) => {
    const ready = queue.length === 0;
    if (ready && row.in_valid) queue.push(row.in_data);
    const offered = queue.length ? { out_valid: 1n, out_data: queue[0] } : { out_valid: 0n };
    if (row.out_ready) queue.pop();
    stalls += Number(!ready);
    return { in_ready: BigInt(ready), ...offered };
  });
  expect(stalls).toBeGreaterThan(20);
});
