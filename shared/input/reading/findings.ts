import { InputError } from '../../base/faults/input-error.ts';

const EXAMPLES_SHOWN = 8;
const MOST_CONTENTS = 500;

interface Tally {
  count: number;
  readonly firstPage: number;
  readonly examples: Set<string>;
}

/** What the layers of a reader have to say about one spool: choices, warnings and faults. */
export class Findings {
  readonly reasons: string[] = [];
  /** What the spool holds or uses besides pages, such as its fonts, by kind. */
  readonly contents = new Map<string, Set<string>>();
  /** The page being read, for messages. */
  page = 1;
  readonly #name: string;
  readonly #warnings: string[] = [];
  readonly #tallies = new Map<string, Tally>();

  constructor(name: string) {
    this.#name = name;
  }

  chose(reason: string): void {
    this.reasons.push(reason);
  }

  note(kind: string, what: string): void {
    const noted = this.contents.get(kind) ?? new Set();
    if (noted.size < MOST_CONTENTS) this.contents.set(kind, noted.add(what));
  }

  warn(warning: string): void {
    this.#warnings.push(warning);
  }

  /** One more of something that may occur millions of times, and gets one warning. */
  count(warning: string, example: string): void {
    const tally = this.#tallies.get(warning) ?? { count: 0, firstPage: this.page, examples: new Set() };
    this.#tallies.set(warning, tally);
    tally.count++;
    if (tally.examples.size < EXAMPLES_SHOWN) tally.examples.add(example);
  }

  warnings(): string[] {
    const counted = [...this.#tallies].map(
      ([warning, { count, firstPage, examples }]) =>
        `${warning} Found ${count}, the first on page ${firstPage}: ${[...examples].join(', ')}.`,
    );
    return [...this.#warnings, ...counted];
  }

  fault(problem: string, place?: string): InputError {
    return new InputError(`${this.#name}${place ? ` ${place}` : ''}: ${problem}`);
  }

  /** For a file that no setting would make readable. */
  noSpool(content: 'empty' | 'foreign', problem: string): InputError {
    return new InputError(`${this.#name}: ${problem}`, { details: { content } });
  }

  faultAt(offset: number, problem: string): InputError {
    return this.fault(problem, `at byte offset ${offset}`);
  }

  cutOff(offset: number, what: string): InputError {
    return this.faultAt(offset, `the file is cut off in the middle of ${what}. Transfer it again.`);
  }
}

/** Bytes as IBM's manuals write them: X'2BC1'. */
export function hex(...bytes: number[]): string {
  return `X'${bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join('')}'`;
}
