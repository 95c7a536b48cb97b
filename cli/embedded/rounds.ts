const POLL_MILLISECONDS = 100;

/** A loop that rests between its rounds, and can be woken or failed from outside. */
export class Rounds {
  #woken = false;
  #endRest: (() => void) | undefined;
  #fault: { readonly error: unknown } | undefined;

  /** Repeats `round` for as long as it says so, and always awaits `finish`. Throws what `fail` was given. */
  async repeat(
    signal: AbortSignal | undefined,
    round: () => Promise<boolean>,
    finish: () => Promise<unknown>,
  ): Promise<void> {
    try {
      while (!signal?.aborted && !this.#fault) {
        this.#woken = false;
        if (!(await round())) break;
        await this.#rest();
      }
    } finally {
      await finish();
    }
    if (this.#fault) throw this.#fault.error;
  }

  /** Starts the next round now. */
  wake(): void {
    this.#woken = true;
    this.#endRest?.();
  }

  /** Ends `repeat` with this error. */
  fail(error: unknown): void {
    this.#fault ??= { error };
    this.wake();
  }

  #rest(): Promise<void> {
    return new Promise((resolve) => {
      if (this.#woken) return void setImmediate(resolve);
      const timer = setTimeout(resolve, POLL_MILLISECONDS);
      this.#endRest = (): void => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
