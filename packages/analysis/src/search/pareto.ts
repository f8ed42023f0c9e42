/** The items that no other matches or beats on both low `cost` and high `merit`, cheapest first. */
export function paretoFront<T>(
  items: Iterable<T>,
  cost: (item: T) => number,
  merit: (item: T) => number,
): T[] {
  const front: T[] = [];
  for (const item of [...items].sort((a, b) => cost(a) - cost(b) || merit(b) - merit(a))) {
    if (front.length === 0 || merit(item) > merit(front[front.length - 1])) front.push(item);
  }
  return front;
}
