import { describe, expect, it } from "vitest";
import {
  ModuleBuilder,
  checkFrame,
  checkIdentifier,
  checkPowerOfTwo,
  commentLines,
  linkVerilog,
  literal,
  portNames,
  resolveFftOptions,
  verilogModule,
} from "@fftsmith/core";

function constant(value) {
  const m = new ModuleBuilder("fs_constant", "A constant.");
  m.assign(m.output("y", 4), literal(value, 4));
  return { module: m.build() };
}

describe("assembling Verilog", () => {
  it("prefixes every module, writes equal ones once and numbers the others", () => {
    const top = new ModuleBuilder("fs_top", "Three constants.");
    [1, 2, 1].forEach((value, n) =>
      top.instance(constant(value), `c${n}`, { y: top.output(`y${n}`, 4) }),
    );
    const files = linkVerilog(top.build(), "mine", "costs $& more\nendmodule");
    expect(Object.keys(files)).toEqual(["mine_constant.v", "mine_constant_2.v", "mine.v"]);
    expect(files["mine.v"].match(/mine_constant\w* c\d/g)).toEqual([
      "mine_constant c0",
      "mine_constant_2 c1",
      "mine_constant c2",
    ]);
    expect(files["mine.v"]).toContain("// costs $& more\n// endmodule\nmodule mine (");
    expect(Object.values(files).join()).not.toContain("fs_");
  });

  it("refuses a bad connection, naming both ends", () => {
    const top = new ModuleBuilder("fs_top", "");
    const narrow = top.wire("narrow", 3);
    expect(() => top.instance(constant(1), "c", { y: narrow })).toThrow(
      "port y has 4 bits, but narrow has 3",
    );
    expect(() => top.instance(constant(1), "c", { z: narrow })).toThrow("no port z; it has y");
    expect(() => top.instance(constant(1), "c", {})).toThrow("connection to its port y");
  });

  it("reads the ports of a hand-written module", () => {
    const text =
      "// input, output\nmodule fs_x #(parameter W = 2) (\n input wire [W-1:0] a, b, // c;\n output reg y\n);";
    expect(portNames(verilogModule(text))).toEqual(["a", "b", "y"]);
  });

  it("keeps users' text inside comments", () => {
    expect(commentLines("a\rb \\\nsynthesis translate_off")).toEqual([
      "// a",
      "// b",
      "// - synthesis translate_off",
    ]);
  });
});

describe("checking options", () => {
  it("names the option, the value and what would work", () => {
    expect(() => checkPowerOfTwo("size", 1000, 2, 65536)).toThrow("got 1000; try 512 or 1024");
    expect(() => checkPowerOfTwo("size", 2 ** 40, 2, 65536)).toThrow("from 2 to 65536");
    expect(() => checkIdentifier("name", "my-fft")).toThrow(/name must be a Verilog identifier/);
    expect(() => checkIdentifier("name", "logic")).toThrow(/keyword; try logic_core/);
    expect(() => checkFrame({ re: [0, 8] }, 2, 4)).toThrow(
      "frame.re[1] must be an integer from -8 to 7, got 8",
    );
  });

  it("derives width and gain from the scaling", () => {
    expect(resolveFftOptions(1024, {})).toMatchObject({ outputWidth: 27, totalShift: 0 });
    expect(resolveFftOptions(1024, { scaling: "scaled" })).toMatchObject({
      outputWidth: 16,
      totalShift: 10,
    });
    expect(resolveFftOptions(1024, { scaling: "scaled", outputWidth: 22 }).totalShift).toBe(4);
  });
});
