import { readFileSync } from "node:fs";
import { skidBufferModule } from "@fftsmith/rtl-lib";
import { expect, test } from "vitest";
import { prove } from "@fftsmith/synth";
import { configModule, shellModule } from "../src/modules.js";

const harness = (name: string) =>
  readFileSync(new URL(`proofs/${name}.v`, import.meta.url), "utf8");

/** Proves `top`, with one piece of the hardware's text replaced if `fault` is given. */
async function verdict(top: string, fault?: [string, string]) {
  const sound = [skidBufferModule, shellModule, configModule].map(({ text }) => text).join("\n");
  if (fault) expect(sound).toContain(fault[0]);
  const hardware = fault ? sound.replace(...fault) : sound;
  const files = { hardware, rules: harness("stream_rules"), top: harness(top) };
  return (await prove({ top, files })).verdict;
}

test.each(["skid_proof", "shell_proof"])("%s holds for all time", async (top) => {
  expect(await verdict(top)).toBe("proven");
});

test.each([
  ["stalled data that changes", "skid_proof", "if (in_ready) spare_q", "spare_q"],
  ["a lost beat", "skid_proof", "in_valid || !in_ready", "in_valid"],
  ["a beat taken during padding", "shell_proof", "&& !hold && !padding_q", "&& !hold"],
  ["settings that change in mid-frame", "shell_proof", "if (between) settings", "settings"],
  ["a hold that a stall uses up", "shell_proof", "|| (hold && !ce)", ""],
])("the proof finds %s", async (_, top, from, to) => {
  expect(await verdict(top, [from, to])).toBe("failed");
});

test("a design with nothing to prove is refused", async () => {
  const files = { skid: skidBufferModule.text };
  await expect(prove({ top: "fs_skid_buffer", files })).rejects.toThrow("it has no assertions");
});
