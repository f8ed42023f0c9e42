import { operatorBlock, verilogModule } from "@fftsmith/core";
import { expect, test } from "vitest";
import { judgeFor } from "../scripts/mutation/judge.js";
import { applyMutant, mutantsOf } from "../scripts/mutation/mutants.js";

const text = `module fs_sum (input wire [3:0] a, input wire [4 - 1:0] b, output wire [3:0] y);
  generate
    if (1) assign y = a + b + 4'd15; // a + b
    else assign y = a - b;
  endgenerate
  wire spare = a == b;
endmodule`;

test("mutants are killed, idle or survivors, by their effect", async () => {
  const block = operatorBlock({
    name: "dut",
    summary: "a sum",
    latencyCycles: 0,
    hardware: { module: verilogModule(text) },
    inputs: ["a", "b"].map((name) => ({ name, width: 4 })),
    outputs: [{ name: "y", width: 4 }],
    model: ({ a, b }) => ({ y: (a + b + 15n) % 16n }),
  });
  const judge = await judgeFor(block);
  const files = block.verilog();
  const fates = [];
  for (const mutant of mutantsOf("dut_sum.v", files["dut_sum.v"])) {
    fates.push([mutant.after.trim(), await judge(applyMutant(files, mutant))]);
  }
  expect(fates).toEqual([
    ["if (1) assign y = a - b + 4'd15; // a + b", "killed"],
    ["if (1) assign y = a + b - 4'd15; // a + b", "killed"],
    ["if (1) assign y = a + b + 4'd0; // a + b", "killed"],
    ["else assign y = a + b;", "idle"],
    ["wire spare = a != b;", "survived"],
  ]);
});
