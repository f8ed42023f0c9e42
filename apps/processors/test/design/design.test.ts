import { operatorBlock, roundShift } from "@fftsmith/core";
import { rounder } from "@fftsmith/rtl-lib";
import { runVerilog } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import {
  buildDesign,
  designArguments,
  designFiles,
  parseDesign,
  rebuildDesign,
} from "../../src/index.js";

/** A rounder whose derived shift and chosen rounding depend on `version`, as a heuristic's might. */
function entryOf(version: number) {
  return {
    name: "rounder",
    kind: "block",
    summary: "rounds",
    options: [
      { name: "inputWidth", type: "integer", summary: "", default: 8 },
      { name: "shift", type: "integer", summary: "" },
      { name: "label", type: "text", summary: "" },
      { name: "mode", type: "text", summary: "", choices: ["a", "b"], default: "a" },
      { name: "fast", type: "boolean", summary: "", default: true },
    ],
    build(options, choices) {
      const { inputWidth: width, shift = width / 2 - version, label = "none" } = options;
      const { rounding } = choices ?? { rounding: version ? "truncate" : "even" };
      const block = operatorBlock({
        name: "rounder",
        summary: "rounds",
        facts: { Label: label },
        latencyCycles: 0,
        hardware: rounder(width, width - shift + 1, shift, rounding),
        inputs: [{ name: "x", width, signed: true }],
        outputs: [{ name: "y", width: width - shift + 1, signed: true }],
        model: ({ x }) => ({ y: roundShift(x, shift, rounding) }),
      });
      return { block, derived: { shift }, choices: { rounding } };
    },
  };
}
const [first, later] = [entryOf(0), entryOf(1)];
const files = designFiles(buildDesign(first, { inputWidth: 12 }));
const stored = parseDesign(files["design.json"]);

describe("options", () => {
  test.each([
    [{ size: 4 }, /rounder has no option size; it has inputWidth, shift/],
    [{ inputWidth: 8.5 }, /inputWidth must be an integer, got 8.5/],
    [{ fast: "yes" }, /fast must be true or false, got "yes"/],
    [{ mode: "c" }, /mode must be one of a, b/],
    [{ name: "9 lives" }, /name must be a Verilog identifier/],
  ])("%o is refused", (options, message) => {
    expect(() => buildDesign(first, options)).toThrow(message);
  });

  test("an unknown entry is refused", () => {
    expect(() => buildDesign("nothing")).toThrow(/no design "nothing"/);
  });

  test("the command lists what is not a default, and text stays text", async () => {
    const label = "it's $(x) | <b>\nendmodule";
    const design = buildDesign(first, { inputWidth: 8, fast: false, label, name: "mine" });
    expect(designArguments(design)).toBe(
      "rounder --label 'it'\\''s $(x) | <b>\nendmodule' --no-fast --name mine",
    );
    const written = designFiles(design);
    expect(written["rtl/mine.v"]).toContain("fftsmith generate rounder --label");
    expect(written["datasheet.md"]).toContain("| Label | it's $(x) \\| \\<b> endmodule |");
    expect(await runVerilog(written, "mine_tb")).toMatch(/^PASS mine/);
  });
});

describe("design.json", () => {
  test("gives the same files when the heuristics have changed", () => {
    expect(designFiles(buildDesign(later, { inputWidth: 12 }))).not.toEqual(files);
    expect(designFiles(rebuildDesign(stored, {}, later))).toEqual(files);
  });

  test("keeps its choices under a new name, or a flag that changes nothing", () => {
    const design = rebuildDesign(stored, { name: "other", inputWidth: 12, shift: 6 }, later);
    expect(design).toMatchObject({ choices: { rounding: "even" }, block: { name: "other" } });
  });

  test("drops derived values and choices when another option changes", () => {
    expect(rebuildDesign(stored, { inputWidth: 20 }, later)).toMatchObject({
      derived: { shift: 9 },
      choices: { rounding: "truncate" },
    });
  });

  test("is the rebuild command when the choices were the caller's", () => {
    const written = designFiles(buildDesign(first, {}, { rounding: "half-up" }));
    expect(written["rtl/rounder.v"]).toContain("fftsmith generate design.json");
    expect(designFiles(rebuildDesign(parseDesign(written["design.json"]), {}, first))).toEqual(
      written,
    );
  });

  test("survives a tool that sorts its keys", () => {
    const ports = stored.ports.map((port) => Object.fromEntries(Object.entries(port).sort()));
    expect(designFiles(rebuildDesign({ ...stored, ports }, {}, first))).toEqual(files);
  });

  test("is refused when an edit makes it contradict itself", () => {
    const edited = { ...stored, options: { inputWidth: 20 } };
    expect(() => rebuildDesign(edited, {}, first)).toThrow(/other ports than its options build/);
  });

  test.each([
    ["", /not valid JSON/],
    ["[]", /no formatVersion/],
    ['{"formatVersion": 2}', /formatVersion 2, from a newer fftsmith/],
    ['{"formatVersion": "1"}', /formatVersion must be 1/],
    ['{"formatVersion": 1}', /entry must be a name/],
    ['{"formatVersion": 1, "entry": "fft", "options": 3}', /options must be an object/],
  ])("%j is refused", (text, message) => {
    expect(() => parseDesign(text)).toThrow(message);
  });
});

test("the file list, FuseSoC core and design.json name the Verilog in dependency order", () => {
  const paths = ["rtl/rounder_round.v", "rtl/rounder.v"];
  expect(stored.files).toEqual(paths);
  expect(files["rounder.f"]).toBe(`${paths.join("\n")}\n`);
  expect(files["rounder.core"]).toContain(paths.map((path) => `      - ${path}\n`).join(""));
});
