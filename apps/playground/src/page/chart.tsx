import { plotSvg, type Plot } from "@fftsmith/signal-io/bytes";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";

/** A plot drawn at the width it has, so that its text stays readable on a narrow screen. */
export function Chart({ plot }: { plot: Plot }): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(600);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setWidth(Math.max(280, Math.floor(contentRect.width))),
    );
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  const source = useMemo(
    () => `data:image/svg+xml,${encodeURIComponent(plotSvg(plot, width, 290))}`,
    [plot, width],
  );
  const marks = plot.marks.map(({ label }) => `; peak at ${label}`).join("");
  return (
    <div class="chart" ref={frame}>
      <img src={source} alt={`${plot.title}${marks}`} />
    </div>
  );
}
