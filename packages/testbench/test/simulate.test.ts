import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MissingToolError, range } from "@fftsmith/core";
import { afterEach, describe, expect, test, vi } from "vitest";
import { runProgram } from "../src/programs.js";
import {
  assertLintClean,
  assertMatchesModel,
  runVerilog,
  simulate,
  standaloneTestbench,
} from "../src/index.js";
import { adder, negator } from "./blocks.js";

afterEach(() => vi.unstubAllEnvs());

describe("cycle vectors", () => {
  test("pass with random ce and a reset, and give signed outputs", async () => {
    const block = negator();
    const vectors = block.vectors(3);
    const result = await assertMatchesModel(block, { vectors, gaps: 0.5, resetAtCycle: 30 });
    expect(result.outputs.slice(1)).toEqual(vectors.expected.slice(1));
    expect(result.cycles).toBeGreaterThan(1.5 * vectors.inputs.length);
  });

  test("catch a wrong value", async () => {
    await expect(assertMatchesModel(negator("if (ce) y <= ~x;"))).rejects.toThrow(
      /y in row 1 is -?\d+, expected/,
    );
  });

  test("catch a register that ignores ce", async () => {
    const block = negator("y <= -x;");
    await assertMatchesModel(block);
    await expect(assertMatchesModel(block, { gaps: 0.2 })).rejects.toThrow(/is x/);
  });

  test("may drive ce themselves", async () => {
    const inputs = [{ ce: 1n, x: 5n }, { ce: 0n, x: 6n }, { ce: 0n }];
    const vectors = { protocol: "cycles", inputs, expected: [{}, { y: -5n }, { y: -5n }] };
    expect((await assertMatchesModel(negator(), { vectors, gaps: 0.5 })).cycles).toBe(3);
  });

  test.each([
    [[{ z: 1n }], [{ y: 0n }], /sets z, which is not one of ce, x/],
    [[{ x: 1n << 70n }], [{ y: 0n }], /must fit 70 bits/],
    [[{ x: 1n }], [{}], /expect no output/],
  ])("are refused when they make no sense (%#)", async (inputs, expected, message) => {
    const vectors = { protocol: "cycles", inputs, expected };
    await expect(assertMatchesModel(negator(), { vectors })).rejects.toThrow(message);
  });
});

describe("stream vectors", () => {
  test("report timing and events", async () => {
    const result = await assertMatchesModel(adder());
    // The config word takes one clock.
    const sent = range(40).map((beat) => beat + (beat < 20 ? 1 : 2));
    expect(result).toMatchObject({
      latencyCycles: 1,
      inputCycles: sent,
      outputCycles: sent.map((cycle) => cycle + 1),
      refusedCycles: 0,
      events: { event_last: [10, 20, 31, 41] },
      outputs: adder().vectors().expected,
    });
  });

  test("can start at full rate", async () => {
    const result = await assertMatchesModel(adder(), { gaps: 0.8, stalls: 0.8, steadyCycles: 12 });
    expect(result.outputCycles.slice(0, 10)).toEqual(range(10).map((beat) => beat + 2));
    expect(result.outputCycles.at(-1)).toBeGreaterThan(100);
  });

  test("count refused input", async () => {
    const slow = adder(
      "!valid || m_axis_data_tready;",
      "!valid;\nalways @(posedge aclk) if (valid && m_axis_data_tready) valid <= 1'b0;",
    );
    expect((await assertMatchesModel(slow)).refusedCycles).toBe(38);
  });

  test("see the same traffic in both simulators, and dump waveforms", async () => {
    const directory = mkdtempSync(join(tmpdir(), "fftsmith-test-"));
    const traffic = { gaps: 0.3, stalls: 0.4, burstCycles: 4, resetAtCycle: 25, seed: 9 };
    const results = [];
    for (const simulator of ["icarus", "verilator"]) {
      const waveform = join(directory, `${simulator}.vcd`);
      results.push(await assertMatchesModel(adder(), { ...traffic, simulator, waveform }));
      expect(readFileSync(waveform, "utf8")).toMatch(/\$var .* m_axis_data_tdata/);
    }
    rmSync(directory, { recursive: true });
    expect(results[1]).toEqual(results[0]);
    expect(results[0].outputCycles.at(-1)).toBeGreaterThan(60);
  });

  test.each([
    ["wrong data", "+ offset", "- offset", {}, /tdata of output beat 20 is d8, expected a0/],
    ["wrong tlast", "s_axis_data_tlast, count", "1'b0, count", {}, /tlast of output beat 9/],
    ["wrong tuser", "count + 4'd1", "count + 4'd3", {}, /tuser of output beat 1 /],
    ["no reset", "{valid, offset} <= 9'd0", "offset <= 8'd0", {}, /tvalid is X/],
    ["use of idle data", "take && s_axis_data_tlast", "s_axis_data_tlast", {}, /event_last is X/],
    ["X in valid data", "+ offset", "+ 8'bx", { compare: false }, /valid but has X bits/],
    ["ignored stalls", "!valid || m_axis_data_tready", "1'b1", { stalls: 0.5 }, /changed before/],
    [
      "a hang",
      "tvalid = valid",
      "tvalid = valid && data < 100",
      {},
      /timeout, with 41 of 41 words sent and 20 of 40/,
    ],
    ["stray output", "valid <= s_axis_data_tvalid", "valid <= take || valid", {}, /not expected/],
    [
      "tvalid waiting for tready",
      "tvalid = valid",
      "tvalid = valid && m_axis_data_tready",
      { readyWaitsForValid: true },
      /timeout/,
    ],
    [
      "a power-up value in place of a reset",
      "if (!aresetn) count <= 4'd0;",
      "end initial begin count = 4'd0;",
      { resetAtCycle: 5 },
      /tuser of output beat 0/,
    ],
  ])("catch %s", async (_, from, to, options, message) => {
    const block = adder(from, to);
    const vectors = {
      ...block.vectors(),
      ...(_ === "stray output" && { config: [], expected: [] }),
    };
    const result = await simulate(block, vectors, options);
    expect(result.passed).toBe(false);
    expect(result.mismatches.join("\n")).toMatch(message);
  });

  test("can hold idle data at zero", async () => {
    const careless = adder("take && s_axis_data_tlast", "s_axis_data_tlast");
    const result = await simulate(careless, careless.vectors(), { idleData: "zero", gaps: 0.3 });
    expect(result.mismatches).toEqual([]);
  });

  test("can be recorded without expectations", async () => {
    const vectors = { ...adder().vectors(), expected: [] };
    const options = { compare: false, readyWaitsForValid: true, stalls: 0.9 };
    const result = await simulate(adder(), vectors, options);
    expect(result).toMatchObject({ passed: true, outputs: adder().vectors().expected });
  });
});

describe("the stand-alone testbench", () => {
  test.each([
    [adder(), adder("+ offset", "- offset")],
    [negator(), negator("if (ce) y <= x;")],
  ])("passes the right design and fails a wrong one (%#)", async (right, wrong) => {
    const bench = { "bench.v": standaloneTestbench(right, right.vectors(1), { gaps: 0.2 }) };
    const top = `${right.name}_tb`;
    expect(await runVerilog({ ...right.verilog(), ...bench }, top)).toMatch(/^PASS/);
    await expect(runVerilog({ ...wrong.verilog(), ...bench }, top)).rejects.toThrow(/FAIL/);
  });
});

describe("the tools", () => {
  test("lint passes clean Verilog and quotes warnings", async () => {
    await assertLintClean(negator());
    await expect(assertLintClean(negator("y <= -x;").verilog())).rejects.toThrow(/UNUSED.*'ce'/);
  });

  test("a compile error is quoted", async () => {
    await expect(runVerilog({ "a.v": "module a; oops endmodule" }, "a")).rejects.toThrow(/a\.v:1/);
  });

  test("a bench that never ends is stopped", async () => {
    const files = { "a.v": "module a; reg b = 0; always #1 b = !b; endmodule" };
    await expect(runVerilog(files, "a", { timeoutSeconds: 0.2 })).rejects.toThrow(/did not end/);
  });

  test("a line that is cut off is not taken for a result", async () => {
    const seen = [];
    const consume = (line) => seen.push(line) > 0;
    expect(await runProgram("printf", ["@row 1 a\\n@row"], { cwd: ".", consume })).toBe("@row");
    expect(seen).toEqual(["@row 1 a"]);
  });

  test.each(["icarus", "verilator"])("a missing %s is named", async (simulator) => {
    vi.stubEnv("PATH", "");
    await expect(assertMatchesModel(adder(), { simulator })).rejects.toThrow(MissingToolError);
  });
});
