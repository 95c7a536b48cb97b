import type { Box } from '../../api/api-types.ts';
import { listOf, type Values } from '../config-shapes.ts';
import { all, type Path, set, type YamlEdit } from '../yaml/edit-yaml.ts';

/** Across and down, in points. */
export type Shift = readonly [across: number, down: number];

export const MILLIMETRE = 72 / 25.4;
export const ARROWS: Readonly<Record<string, Shift>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const POINTS_PER: Readonly<Record<string, number>> = { mm: MILLIMETRE, cm: 10 * MILLIMETRE, in: 72, pt: 1 };
const SMALLEST = 2 * MILLIMETRE;
export const unitOf = (length: unknown): string | undefined =>
  /(mm|cm|in|pt|mil)\s*$/.exec(String(length))?.[1];

const pointsOf = (length: unknown): number =>
  (Number.parseFloat(String(length)) || 0) * (POINTS_PER[unitOf(length) ?? 'pt'] ?? 1);

/** In the unit that the old value had. Without one to go by, in millimetres. */
export function lengthLike(old: unknown, points: number): string | number {
  const unit = unitOf(old) ?? (pointsOf(old) === 0 ? 'mm' : undefined);
  const amount = Number(
    (points / (POINTS_PER[unit ?? 'pt'] ?? 1)).toFixed(unit === 'in' || unit === 'cm' ? 2 : 1),
  );
  return unit ? `${amount}${unit}` : amount;
}

function shifted(point: unknown, shift: Shift): unknown[] {
  const old: unknown[] = Array.isArray(point) ? point : [0, 0];
  return shift.map((by, axis) => (by === 0 ? old[axis] : lengthLike(old[axis], pointsOf(old[axis]) + by)));
}

export function cornerOf(settings: Values | undefined): Shift {
  const [x, y] = listOf((settings?.at ?? settings?.from) as unknown[]);
  return [pointsOf(x), pointsOf(y)];
}

/** `path` ends in the element's kind. */
export function moved(path: Path, settings: Values, shift: Shift): YamlEdit {
  return all(
    (path.at(-1) === 'line' ? ['from', 'to'] : ['at']).map((key) =>
      set([...path, key], shifted(settings[key], shift)),
    ),
  );
}

export const RESIZABLE = new Set([
  'text',
  'copy',
  'line',
  'box',
  'erase',
  'link',
  'image',
  'overlay',
  'barcode',
  'table',
]);

/** As if the bottom right corner of the box that it drew were dragged. */
export function resized(path: Path, settings: Values, box: Box, [across, down]: Shift): YamlEdit {
  const kind = path.at(-1);
  const to = (key: string, points: number): YamlEdit =>
    set([...path, key], lengthLike(settings[key], Math.max(SMALLEST, points)));
  const grown = (key: 'width' | 'height', by: number): YamlEdit[] =>
    by === 0 ? [] : [to(key, (pointsOf(settings[key]) || box[key]) + by)];
  const scale = Math.max(
    0.1,
    Math.abs(across) >= Math.abs(down) ? 1 + across / box.width : 1 + down / box.height,
  );
  if (kind === 'line') return set([...path, 'to'], shifted(settings.to, [across, down]));
  if (kind === 'copy') {
    const keys = ['size', 'columnWidth', 'lineHeight'].filter((key) => settings[key] !== undefined);
    return all(
      (keys.length > 0 ? keys : ['size']).map((key) =>
        set([...path, key], lengthLike(settings[key] ?? 10, pointsOf(settings[key] ?? 10) * scale)),
      ),
    );
  }
  if (kind === 'table') {
    const widths = listOf(settings.columns as Values[]).map(({ width }, at) =>
      set(
        [...path, 'columns', at, 'width'],
        lengthLike(width, pointsOf(width) * Math.max(0.1, 1 + across / box.width)),
      ),
    );
    return all(widths);
  }
  const keepsShape =
    kind === 'image' ||
    kind === 'overlay' ||
    (kind === 'barcode' && settings.height === undefined && Math.abs(box.width - box.height) < 1);
  if (keepsShape) {
    const given = (['width', 'height'] as const).filter((key) => settings[key] !== undefined);
    return all(
      (given.length > 0 ? given : (['width'] as const)).map((key) =>
        to(key, (pointsOf(settings[key]) || box[key]) * scale),
      ),
    );
  }
  const hasHeight = kind !== 'text' || settings.height !== undefined;
  // Without a width, aligned text stands about "at"; with one, it stands inside the box that starts there.
  const lead =
    kind === 'text' && settings.width === undefined && across !== 0
      ? ({ right: 1, center: 0.5 }[String(settings.align)] ?? 0)
      : 0;
  return all([
    ...grown('width', across),
    ...(hasHeight ? grown('height', down) : []),
    ...(lead > 0 ? [moved(path, settings, [-box.width * lead, 0])] : []),
  ]);
}
