import { listOf, type Values } from '../config-shapes.ts';
import { asWritten, isRecord } from '../yaml/inline.ts';

const NAMES: Readonly<Record<string, string>> = { copy: 'Copied area', overlay: 'Letterhead' };

/** `sendAt` is shown as `Send at`. */
export const inWords = (key: string): string =>
  key
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/^./, (first) => first.toUpperCase());

export const kindOf = (entry: Values): string =>
  Object.keys(entry).find((key) => key !== 'when' && key !== 'else') ?? '';

/** An element's kind in words, and what tells it from others of that kind. */
export function titleOf(kind: string, settings: unknown): [name: string, detail: string] {
  const name = NAMES[kind] ?? inWords(kind);
  if (!isRecord(settings))
    return [name, Array.isArray(settings) ? settings.map(asWritten).join(', ') : asWritten(settings)];
  if (kind === 'copy') return [name, settings.lines ? `lines ${settings.lines}` : 'whole page'];
  if (kind === 'table')
    return [
      name,
      listOf(settings.columns as Values[])
        .map(({ heading, field }) => asWritten(heading || field))
        .join(', '),
    ];
  return [name, asWritten(settings.value ?? settings.url ?? String(settings.file ?? '').replace(/.*\//, ''))];
}
