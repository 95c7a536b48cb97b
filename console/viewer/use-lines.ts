import { useEffect, useRef, useState } from 'preact/hooks';
import type { Line } from '../api/api-types.ts';
import { request } from '../api/request.ts';

const BLOCK_LINES = 250;
const MOST_BLOCKS = 40;
/** Blocks that fly past while the scroll bar is dragged are never asked for. */
const SETTLE_MILLISECONDS = 40;

const blockOf = (number: number): number => Math.floor((number - 1) / BLOCK_LINES);

export async function fetchLines(
  document: string,
  query: { from?: number; page?: number; count: number },
): Promise<readonly Line[]> {
  return (await request('GET /archive/documents/{document}/lines', { params: { document }, query })).lines;
}

/** Fetches the blocks that hold lines `first` to `last`, and forgets those that lie furthest away. */
export function useLines(
  document: string,
  first: number,
  last: number,
): { lineAt(number: number): Line | undefined; error: Error | undefined; retry(): void } {
  const blocks = useRef(new Map<number, readonly Line[]>()).current;
  const [{ error }, setOutcome] = useState<{ error?: Error }>({});
  const [from, to] = [blockOf(first), blockOf(last)];
  function fill(): void {
    for (let block = from; block <= to; block++) {
      if (blocks.has(block)) continue;
      blocks.set(block, []);
      fetchLines(document, { from: block * BLOCK_LINES + 1, count: BLOCK_LINES }).then(
        (lines) => {
          blocks.set(block, lines);
          setOutcome({});
        },
        (fault: Error) => {
          blocks.delete(block);
          setOutcome({ error: fault });
        },
      );
    }
    const nearestFirst = [...blocks.keys()].sort((a, b) => Math.abs(a - from) - Math.abs(b - from));
    for (const block of nearestFirst.slice(MOST_BLOCKS)) blocks.delete(block);
  }
  useEffect(() => {
    const timer = setTimeout(fill, SETTLE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [from, to]);
  return {
    lineAt: (number) => blocks.get(blockOf(number))?.[(number - 1) % BLOCK_LINES],
    error,
    retry: fill,
  };
}
