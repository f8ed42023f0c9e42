import type { Complex } from "@fftsmith/cordic-common";
import { times, type Product } from "./candidates.js";

/** The square of the distance from `target` to `re + j im` or the best of its quarter turns. */
export function squaredMiss(re: number, im: number, target: Complex): number {
  const along = Math.abs(re * target[0] + im * target[1]);
  const across = Math.abs(im * target[0] - re * target[1]);
  return along > across ? (along - 1) ** 2 + across ** 2 : (across - 1) ** 2 + along ** 2;
}

/** One level of the trellis: for each of `factors`, its best product with one of `heads`. */
export function survivors(
  heads: readonly Product[],
  factors: readonly Product[],
  target: Complex,
): Product[] {
  return factors.map((factor) => {
    let best = heads[0];
    let least = Infinity;
    for (const head of heads) {
      const re = head.re * factor.re - head.im * factor.im;
      const miss = squaredMiss(re, head.re * factor.im + head.im * factor.re, target);
      if (miss < least) [best, least] = [head, miss];
    }
    return times(best, factor);
  });
}

/** The product that comes nearest to `target`, give or take quarter turns. */
export function nearestProduct(products: readonly Product[], target: Complex): Product {
  const miss = ({ re, im }: Product): number => squaredMiss(re, im, target);
  return products.reduce((best, product) => (miss(product) < miss(best) ? product : best));
}

/** The quarter turns that bring `product` nearest to `target`. */
export function quarterTurnsTo({ re, im }: Product, target: Complex): number {
  const along = re * target[0] + im * target[1];
  const across = re * target[1] - im * target[0];
  return Math.abs(along) >= Math.abs(across) ? (along < 0 ? 2 : 0) : across < 0 ? 3 : 1;
}
