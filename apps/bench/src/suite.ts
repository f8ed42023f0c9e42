/** Measurements by name. Each gives figures that survive JSON. */
export type Measurements = Readonly<Record<string, () => unknown>>;

/** What each measurement gave when it last ran. */
export type Results<M extends Measurements = Measurements> = {
  readonly [Name in keyof M]: Awaited<ReturnType<M[Name]>>;
};

/** One bar of the chart: our figure over the best peer's. */
export interface Bar {
  readonly label: string;
  readonly ratio: number;
  readonly targetRatio?: number;
  readonly better: "lower" | "higher";
}

/** A piece of a page, made from stored results alone. */
export interface Section<R> {
  /** "benchmarks" and "papers" are written whole. Any other page of docs/ has markers to fill. */
  readonly page: string;
  /** The heading, shared by sections that have the same; on a page with markers, the marker's name. */
  readonly title: string;
  /** Lower comes first, 100 by default; then by title. */
  readonly order?: number;
  /** Markdown, a paragraph or table an item. */
  render(results: R): string | readonly string[];
  bars?(results: R): readonly Bar[];
}

export interface Suite<M extends Measurements = Measurements> {
  readonly measurements: M;
  readonly sections: readonly Section<Results<M>>[];
}

/**
 * The default export of every file in `suites/`. It takes two calls so that TypeScript has settled
 * the type of the results before it reads the sections.
 */
export function defineSuite<M extends Measurements>(
  measurements: M,
): { showing(sections: Suite<M>["sections"]): Suite<M> } {
  return { showing: (sections) => ({ measurements, sections }) };
}

/** A measurement for each of `cases`, under the same name. */
export function measureEach<Name extends string, Case, Figures>(
  cases: Readonly<Record<Name, Case>>,
  measure: (value: Case, name: Name) => Figures,
): Record<Name, () => Figures> {
  const names = Object.keys(cases) as Name[];
  const entries = names.map((name) => [name, () => measure(cases[name], name)]);
  return Object.fromEntries(entries) as Record<Name, () => Figures>;
}
