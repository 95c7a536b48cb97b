import { diffArrays } from 'diff';
import type { JobLog, LineAt, Step } from './facts.ts';
import { separatorOn } from './jes/separator.ts';
import { maskLine } from './mask-line.ts';

export interface Run {
  readonly log: Pick<JobLog, 'name' | 'id' | 'code' | 'start' | 'steps'>;
  readonly pages: AsyncIterable<{ readonly number: number; readonly lines: readonly string[] }>;
}

interface LineChange extends LineAt {
  /** The run that has this line. Its page and line are that run's. */
  readonly only: 'before' | 'after';
}

export interface Comparison {
  readonly before: Omit<Run['log'], 'steps'>;
  readonly after: Omit<Run['log'], 'steps'>;
  /** Steps whose code differs, or that one run lacks. */
  readonly steps: readonly { readonly step: string; readonly before?: string; readonly after?: string }[];
  readonly lines: readonly LineChange[];
  /** There are more differences than `lines` holds. */
  readonly truncated: boolean;
}

const MOST_CHANGES = 1000;
/** Lines of each run in memory. More than `MOST_CHANGES`, so that any insertion that can be listed is bridged. */
const WINDOW = 1500;

interface MaskedLine extends LineAt {
  readonly masked: string;
}

/** What differs between two runs, apart from times, ids, blank lines and separator pages. */
export async function compareRuns(before: Run, after: Run): Promise<Comparison> {
  const lines: LineChange[] = [];
  for await (const change of changes(maskedLines(before), maskedLines(after)))
    if (lines.push(change) > MOST_CHANGES) break;
  const [old, next] = [codesByStep(before.log.steps), codesByStep(after.log.steps)];
  const about = ({ log: { name, id, code, start } }: Run): Comparison['before'] => ({
    name,
    id,
    code,
    start,
  });
  return {
    before: about(before),
    after: about(after),
    steps: [...new Map([...old, ...next]).keys()]
      .filter((step) => old.get(step) !== next.get(step))
      .map((step) => ({ step, before: old.get(step), after: next.get(step) })),
    lines: lines.slice(0, MOST_CHANGES),
    truncated: lines.length > MOST_CHANGES,
  };
}

function codesByStep(steps: readonly Step[]): Map<string, string> {
  const codes = new Map<string, string>();
  for (const [at, { name, procStep, code }] of steps.entries()) {
    const step = procStep ? `${name}.${procStep}` : name;
    codes.set(codes.has(step) ? `${step} (step ${at + 1})` : step, code);
  }
  return codes;
}

async function* maskedLines({ pages }: Run): AsyncGenerator<MaskedLine> {
  for await (const { number, lines } of pages) {
    if (separatorOn({ lines })) continue;
    for (const [at, text] of lines.entries())
      if (text) yield { page: number, line: at + 1, text, masked: maskLine(text) };
  }
}

async function* changes(
  ...sources: [AsyncGenerator<MaskedLine>, AsyncGenerator<MaskedLine>]
): AsyncGenerator<LineChange> {
  const [old, next]: [MaskedLine[], MaskedLine[]] = [[], []];
  try {
    for (;;) {
      const ended = [await fill(old, sources[0]), await fill(next, sources[1])].every(Boolean);
      const parts = diffArrays(
        old.map(({ masked }) => masked),
        next.map(({ masked }) => masked),
      );
      // What follows the last agreement may yet agree with lines that are still to be read.
      const agreed = parts.findLastIndex(({ added, removed }) => !added && !removed);
      for (const { added, removed, count } of ended || agreed < 0 ? parts : parts.slice(0, agreed + 1)) {
        const taken = (added ? next : old).splice(0, count);
        if (!added && !removed) next.splice(0, count);
        else
          for (const { page, line, text } of taken)
            yield { only: added ? 'after' : 'before', page, line, text };
      }
      if (ended) return;
    }
  } finally {
    await Promise.all(sources.map((source) => source.return(undefined)));
  }
}

/** True once the source has ended. */
async function fill(window: MaskedLine[], source: AsyncIterator<MaskedLine>): Promise<boolean> {
  while (window.length < WINDOW) {
    const { done, value } = await source.next();
    if (done) return true;
    window.push(value);
  }
  return false;
}
