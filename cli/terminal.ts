import { once } from 'node:events';

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const CONTROLS = /[\u0000-\u0008\u000b-\u001f\u007f-\u009f]/g;

/** Spool text and file names must not be able to steer the terminal. */
function printable(text: string): string {
  return text.replace(CONTROLS, '\uFFFD');
}

/** A result, on standard output. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, undefined, 2)}\n`);
}

/** Part of a result that is too long to hold. It waits for a slow reader. */
export async function printPiece(piece: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
}

const REDRAW_MILLISECONDS = 100;
const ERASE_LINE = '\r\u001b[K';
let lastDrawn = 0;
let progressShown = false;

/** A message, on standard error. */
export function tell(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

/** One line that rewrites itself, on a terminal only. Cheap enough to call for every page. */
export function showProgress(describe: () => string): void {
  if (!process.stderr.isTTY || Date.now() - lastDrawn < REDRAW_MILLISECONDS) return;
  lastDrawn = Date.now();
  progressShown = true;
  process.stderr.write(ERASE_LINE + printable(describe()).slice(0, (process.stderr.columns || 80) - 1));
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write(ERASE_LINE);
  progressShown = false;
}
