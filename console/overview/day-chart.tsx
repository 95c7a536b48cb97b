import type { VNode } from 'preact';
import type { Figures } from '../api/api-types.ts';
import { Section } from '../ui/section.tsx';
import { figure } from '../ui/wording.ts';
import { sumOf } from './figures.ts';

export interface Series {
  readonly label: string;
  /** The class that gives it a colour. */
  readonly tone: string;
  amountOf(row: Figures): number | undefined;
}

interface Props {
  readonly title: string;
  readonly days: readonly string[];
  readonly rows: readonly Figures[];
  /** From the bottom up. */
  readonly series: readonly Series[];
}

const MOST_LABELS = 7;
const DAY = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', timeZone: 'UTC' });
const SHORT = new Intl.NumberFormat('en', { notation: 'compact' });

/** The next round number whose half is whole too. */
function ceilingOver(most: number): number {
  const unit = 10 ** Math.floor(Math.log10(Math.max(most, 1)));
  return ([2, 4, 6, 8].find((step) => step * unit >= most) ?? 10) * unit;
}

/** A stacked bar for each day. Each bar says its figures to a screen reader, and under the pointer. */
export function DayChart({ title, days, rows, series }: Props): VNode {
  const bars = days.map((day) => {
    const ofDay = rows.filter((row) => row.day === day);
    const parts = series
      .map((one) => ({ ...one, amount: sumOf(ofDay, one.amountOf) }))
      .filter(({ amount }) => amount > 0);
    const name = DAY.format(new Date(day));
    const told = parts.map(({ amount, label }) => `${figure(amount)} ${label.toLowerCase()}`).join(', ');
    return {
      name,
      parts,
      words: `${name}: ${told || 'none'}`,
      total: parts.reduce((sum, { amount }) => sum + amount, 0),
    };
  });
  const top = ceilingOver(Math.max(...bars.map(({ total }) => total)));
  const labelEvery = Math.ceil(days.length / MOST_LABELS);
  const legend = series.map(({ label, tone }) => (
    <small key={label} class="legend">
      <span class={`swatch ${tone}`} />
      {label}
    </small>
  ));
  return (
    <Section title={title} actions={legend}>
      <div class="chart">
        <div class="chart-scale" aria-hidden="true">
          {[top, top / 2, 0].map((mark) => (
            <small key={mark}>{SHORT.format(mark)}</small>
          ))}
        </div>
        <div class="chart-bars">
          {bars.map(({ name, parts, words }, at) => (
            <div key={name} role="img" aria-label={words} title={words}>
              {parts.map(({ label, tone, amount }) => (
                <span key={label} class={tone} style={{ height: `${(100 * amount) / top}%` }} />
              ))}
              {(days.length - 1 - at) % labelEvery === 0 && <small>{name}</small>}
            </div>
          ))}
        </div>
      </div>
    </Section>
  );
}
