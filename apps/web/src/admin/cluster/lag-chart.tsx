import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { cluster as texts } from '../../texts/admin.js';
import { Aside } from '../parts/cells.js';
import { CHART_MS, type Sample } from './watch.js';

const [WIDTH, HEIGHT, MARGIN] = [300, 48, 3];
/** So that a lag of one change does not look like a mountain. */
const LEAST_SCALE = 10;

/** The line has a gap wherever the node's lag was not known. */
export function LagChart({ nodeId, samples }: { nodeId: string; samples: Sample[] }): ReactNode {
  const lags = samples.map((sample) => sample.lags[nodeId]);
  const peak = Math.max(0, ...lags.map((lag) => lag ?? 0));
  const known = lags.some((lag) => lag !== undefined);
  const now = samples.at(-1)?.at ?? 0;
  const strokes = lags.map((lag, n) => {
    if (lag === undefined) return '';
    const x = MARGIN + (WIDTH - 2 * MARGIN) * (1 - (now - samples[n].at) / CHART_MS);
    const y = MARGIN + (HEIGHT - 2 * MARGIN) * (1 - lag / Math.max(peak, LEAST_SCALE));
    return lags[n - 1] === undefined ? `M${x} ${y}h0` : `L${x} ${y}`;
  });
  return (
    <div>
      <svg
        role="img"
        aria-label={known ? texts.chart(peak) : texts.emptyChart}
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        preserveAspectRatio="none"
        width="100%"
        height={HEIGHT}
        style={{ display: 'block', background: 'var(--surface-quiet)', borderRadius: 4 }}
      >
        <path
          d={strokes.join('')}
          fill="none"
          stroke="var(--mantine-color-anchor)"
          strokeWidth={2}
          strokeLinecap="round"
          strokeLinejoin="round"
          vectorEffect="non-scaling-stroke"
        />
      </svg>
      <Group justify="space-between" mt={2} aria-hidden>
        <Aside>{texts.chartSpan}</Aside>
        {known && <Aside>{texts.peak(peak)}</Aside>}
      </Group>
    </div>
  );
}
