import {
  bestMsr,
  msrAdders,
  msrError,
  msrPartitions,
  msrValue,
  searchMsr,
  type MsrCoefficient,
} from "@fftsmith/cordic-msr";
import type { Rounding } from "@fftsmith/core";
import type { Candidate, CandidateSearch } from "@fftsmith/fft-parallel";

export interface MsrCandidate extends Candidate {
  readonly coefficient: MsrCoefficient;
}

/** An MSR rotator as the FFT's error model sees it. Unless it truncates, its bias counts as error. */
export function msrCandidate(
  coefficient: MsrCoefficient,
  fractionBits: number,
  rounding: Rounding,
): MsrCandidate {
  const { roundOff } = msrError(coefficient, 0, 8, { dataBits: fractionBits });
  // A term shifted by p is rounded half up, which is 2^-(p+1) LSB too much in each part.
  const shifts = coefficient.factors.flat().flatMap(({ shift }) => (shift > 0 ? shift : []));
  const bias = shifts.reduce((sum, shift) => sum + 2 * 4 ** -(fractionBits + shift + 1), 0);
  return {
    coefficient,
    value: msrValue(coefficient),
    adders: msrAdders(coefficient),
    roundOff: roundOff + (rounding === "truncate" ? 0 : bias),
  };
}

/** MSR-CORDIC rotators whose longest shift is the data's fraction bits. */
export function msrSearch(rounding: Rounding): CandidateSearch<MsrCandidate> {
  const bits = (count: number): { coefficientBits: number; dataBits: number } => ({
    coefficientBits: count,
    dataBits: count,
  });
  return {
    identity: msrCandidate({ quarterTurns: 0, factors: [] }, 1, rounding),
    // Only the last sub-rotation is looked up; a large one before it would be slow to list.
    partitions: (adders) =>
      msrPartitions(adders).filter((partition) => (partition.at(-2) ?? 0) <= 4),
    shared: (exponent, size, partition, fractionBits) =>
      msrCandidate(
        searchMsr(exponent, size, { partition, ...bits(fractionBits) }),
        fractionBits,
        rounding,
      ),
    dedicated: (exponent, size, adders, fractionBits) =>
      msrCandidate(
        bestMsr(exponent, size, { adders, ...bits(fractionBits) }),
        fractionBits,
        rounding,
      ),
  };
}

/** The same rotators, judged by their coefficients alone, as if data had no end of fraction bits. */
export function msrCoefficientSearch(): CandidateSearch<MsrCandidate> {
  const search = msrSearch("truncate");
  const exact = (coefficient: MsrCoefficient): MsrCandidate =>
    msrCandidate(coefficient, Infinity, "truncate");
  return {
    ...search,
    shared: (exponent, size, partition, coefficientBits) =>
      exact(searchMsr(exponent, size, { partition, coefficientBits })),
    dedicated: (exponent, size, adders, coefficientBits) =>
      exact(bestMsr(exponent, size, { adders, coefficientBits })),
  };
}
