import type { StageOutline } from "@fftsmith/core";
import type { JSX } from "preact";

function rotatorText({ rotators }: StageOutline): string {
  const names = [...new Set(rotators)].join(", ");
  return rotators.length > 1 ? `${rotators.length} × ${names}` : names;
}

function Stage({ stage, number }: { stage: StageOutline; number: number }): JSX.Element {
  const { butterflyWidth, outputWidth, delay, resolution, rotators } = stage;
  const general = rotators.length > 0;
  const width = general ? 166 : outputWidth === butterflyWidth && resolution > 1 ? 104 : 122;
  const turn = general
    ? `W${resolution} by ${rotatorText(stage)}`
    : resolution > 1
      ? "-j"
      : "no rotation";
  return (
    <svg
      width={width}
      height="104"
      role="img"
      aria-label={`Stage ${number}: butterfly of ${butterflyWidth} bits, ${turn}, ${outputWidth} bits out`}
    >
      <path d={`M0 60H${width}`} />
      {delay !== undefined && (
        <>
          <path d="M14 42V24M50 42V24" />
          <rect x="6" y="4" width="52" height="20" rx="3" />
          <text x="32" y="18">
            {delay}
          </text>
        </>
      )}
      <rect x="6" y="42" width="52" height="36" rx="3" />
      <path d="M16 50L48 70M16 70L48 50" />
      <text x="32" y="95">
        stage {number}
      </text>
      <text class="width" x="72" y="53">
        {butterflyWidth}
      </text>
      {general ? (
        <>
          <circle cx="110" cy="60" r="14" />
          <text class="rotator" x="110" y="64">
            ×
          </text>
          <text class="rotator" x="110" y="38">
            W{resolution}
          </text>
          <text class="rotator" x="112" y="95">
            {rotatorText(stage)}
          </text>
        </>
      ) : (
        resolution > 1 && (
          <text class="rotator" x="90" y="76">
            -j
          </text>
        )
      )}
      {(general || outputWidth !== butterflyWidth) && (
        <text class="width" x={width - 16} y="53">
          {outputWidth}
        </text>
      )}
    </svg>
  );
}

/** The stages from left to right, wrapping as text does. */
export function Pipeline({
  outline,
  inputWidth,
}: {
  outline: readonly StageOutline[];
  inputWidth?: number;
}): JSX.Element {
  return (
    <>
      <p class="quiet">
        {inputWidth} bits in. Blue numbers are bits in each part of a sample; a box above a
        butterfly is its delay line, in words.
      </p>
      <ol class="pipeline">
        {outline.map((stage, index) => (
          <li key={index}>
            <Stage stage={stage} number={index + 1} />
          </li>
        ))}
      </ol>
    </>
  );
}
