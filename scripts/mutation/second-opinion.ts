import type { Block, VerilogFiles } from "@fftsmith/core";
import { judgeFor } from "./judge.js";
import { applyMutant, type Mutant } from "./mutants.js";

/** Whether a mutant of one of `files` is killed in another design that has the very same file. */
export type SecondOpinion = (files: VerilogFiles, mutant: Mutant) => Promise<boolean>;

export function secondOpinion(blocks: readonly Block[]): SecondOpinion {
  const others = blocks.map((block) => ({ block, own: block.verilog() }));
  const judges = new Map<Block, Awaited<ReturnType<typeof judgeFor>>>();
  return async (files, mutant) => {
    for (const { block, own } of others) {
      if (own[mutant.file] !== files[mutant.file]) continue;
      const judge = judges.get(block) ?? (await judgeFor(block));
      judges.set(block, judge);
      if ((await judge(applyMutant(own, mutant))) === "killed") return true;
    }
    return false;
  };
}
