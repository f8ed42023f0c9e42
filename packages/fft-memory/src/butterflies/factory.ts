import type { Butterfly, ButterflyFactory, ButterflyRequest } from "../butterfly.js";

/** Thrown while a butterfly is put together, and caught to become its refusal. */
export class Refused extends Error {}

/** A factory that refuses other formats and radices, and whatever `build` throws as `Refused`. */
export function fixedPointFactory(
  name: string,
  radices: readonly number[],
  build: (request: ButterflyRequest) => Butterfly,
): ButterflyFactory {
  return {
    name,
    build(request) {
      if (request.format !== "fixed") return { refused: "it works in fixed point only" };
      if (!radices.includes(request.radix)) return { refused: `try radix ${radices.join(" or ")}` };
      try {
        return build(request);
      } catch (error) {
        if (error instanceof Refused) return { refused: error.message };
        throw error;
      }
    },
  };
}
