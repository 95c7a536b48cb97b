/** A number that the file spells in its own way, such as `1.50`. It is shown and written back as spelled. */
export class WrittenNumber {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }

  /** As the engine reads it. */
  toJSON(): number {
    return Number(this.source);
  }

  toString(): string {
    return String(this.toJSON());
  }
}

export const numberSpelled = (source: string): number | WrittenNumber =>
  String(Number(source)) === source ? Number(source) : new WrittenNumber(source);

/** As in the engine, `0010` and `12E4` are codes and not numbers. */
export const isCode = (source: string): boolean => /^0\d|^\+|[a-z]|\d{16}/i.test(source);
