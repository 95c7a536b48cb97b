import { ConfigError } from '../../../base/settings/place.ts';
import { closest } from '../../../base/text/closest.ts';
import type { Token } from './tokens.ts';

const SHORTEST_ABBREVIATION = 5;

/** What to do for each subcommand, which PPFA takes in any order. */
export type Subcommands = Readonly<Record<string, () => unknown>>;

/** Reads one command's tokens from left to right. */
export class Command {
  readonly place: string;
  readonly #tokens: readonly Token[];
  readonly #warnings: string[];
  #at = 0;

  constructor(tokens: readonly Token[], warnings: string[]) {
    this.place = tokens[0]?.place ?? '';
    this.#tokens = tokens;
    this.#warnings = warnings;
  }

  get verb(): string {
    return this.#tokens[0]?.text ?? '';
  }

  /** The place of the token that was taken last. */
  get here(): string {
    return this.#tokens[this.#at - 1]?.place ?? this.place;
  }

  peek(ahead = 0): Token | undefined {
    return this.#tokens[this.#at + ahead];
  }

  /** Which of these keywords or signs comes next, in full or abbreviated. */
  sees<Word extends string>(...words: readonly Word[]): Word | undefined {
    const { kind, text = '' } = this.peek() ?? {};
    if (kind === 'quoted') return undefined;
    const mayBeShort = text.length >= SHORTEST_ABBREVIATION;
    return words.find((word) => word === text) ?? words.find((word) => mayBeShort && word.startsWith(text));
  }

  take<Word extends string>(...words: readonly Word[]): Word | undefined {
    const word = this.sees(...words);
    if (word !== undefined) this.#at++;
    return word;
  }

  expect<Word extends string>(...words: readonly Word[]): Word {
    return this.take(...words) ?? this.expected(words.join(' or '));
  }

  /** The value that a table has for the next keyword. */
  choose<Value>(table: Readonly<Record<string, Value>>): Value {
    return table[this.expect(...Object.keys(table))] as Value;
  }

  name(): string {
    return this.#next('a name', 'word', 'number');
  }

  quoted(): string {
    return this.#next("text in 'quotes'", 'quoted');
  }

  seesNumber(): boolean {
    return this.peek(this.sees('+', '-', '(') ? 1 : 0)?.kind === 'number';
  }

  number(): number {
    const sign = this.take('+', '-') === '-' ? -1 : 1;
    return sign * Number(this.#next('a number', 'number'));
  }

  integer(least: number, most: number): number {
    const value = this.number();
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw this.error(`${value} is not a whole number from ${least} to ${most}.`);
  }

  /** Takes the rest of the command. */
  subcommands(table: Subcommands): void {
    const known = Object.keys(table);
    while (this.peek()) {
      const word = this.take(...known);
      if (word === undefined) throw this.unknown(`in ${this.verb}`, known);
      table[word]?.();
    }
  }

  /** Handlers that warn of each of these subcommands, and pass over its values up to the next keyword. */
  withoutEffect(words: readonly string[], why: string, others: readonly string[] = []): Subcommands {
    const skip = (word: string) => (): void => {
      const { here } = this;
      const start = this.#at;
      while (this.peek() && !this.sees(...words, ...others)) this.#at++;
      const values = this.#tokens.slice(start, this.#at).map(({ text }) => text);
      this.#warnings.push(`${here}: ${[word, ...values].join(' ')} has no effect: ${why}.`);
    };
    return Object.fromEntries(words.map((word) => [word, skip(word)]));
  }

  unknown(where: string, known: readonly string[]): ConfigError {
    const text = this.#tokens[this.#at++]?.text ?? '';
    const near = closest(text, known);
    const advice = known.length > 0 ? `It reads ${known.join(', ')}.` : 'Is a ";" missing?';
    return this.error(
      `Fanfold does not support "${text}" ${where}. ${near ? `Did you mean ${near}?` : advice}`,
    );
  }

  expected(what: string): never {
    const found = this.peek();
    if (found) this.#at++;
    throw this.error(`${this.verb} needs ${what} here, not ${found ? `"${found.text}"` : 'its end'}.`);
  }

  error(message: string): ConfigError {
    return new ConfigError([`${this.here}: ${message}`]);
  }

  warn(message: string): void {
    this.#warnings.push(`${this.here}: ${message}`);
  }

  #next(what: string, ...kinds: Token['kind'][]): string {
    const token = this.peek();
    if (!token || !kinds.includes(token.kind)) this.expected(what);
    this.#at++;
    return token.text;
  }
}
