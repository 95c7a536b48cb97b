import type { Findings } from './findings.ts';

/** Each stray control adds this to a score that each character lowers by 1: random bytes soon pass the limit. */
const NOISE_PER_CONTROL = 25;
const MAX_NOISE = 1000;

/** Stops binary data that comes after the detection sample, or under a stated format, from being printed. */
export class NoiseMeter {
  readonly #findings: Findings;
  #noise = 0;

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  text(length: number): void {
    if (this.#noise > 0) this.#noise = Math.max(0, this.#noise - length);
  }

  strayControl(): void {
    this.#noise += NOISE_PER_CONTROL;
    if (this.#noise <= MAX_NOISE) return;
    throw this.#findings.fault(
      'the text turns into binary data here. Check the format, or transfer the file again.',
      `page ${this.#findings.page}`,
    );
  }
}
