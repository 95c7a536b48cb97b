/** A file directly in `bench/` that exports `run` is a suite, named after the file. */
export interface Suite {
  run(bench: Bench): Promise<void>;
}

export interface Measurement {
  /** User and system time of the whole process, start-up included. */
  readonly cpuSeconds: number;
  readonly wallSeconds: number;
  readonly peakMegabytes: number;
  readonly stdout: string;
}

export interface MeasureOptions {
  /** The run with the least CPU time counts. Default 1. */
  readonly runs?: number;
  readonly env?: Readonly<Record<string, string>>;
  /** Confines the process to these cores, counted from 0, with Linux's `taskset`. */
  readonly cores?: readonly number[];
  /** Default: only 0. */
  readonly exitCodes?: readonly number[];
}

export type Target = { readonly atLeast: number } | { readonly atMost: number };

export interface Bench {
  /** An empty folder, removed when the suite ends. */
  readonly folder: string;
  /** Measures the built `fanfold` command. */
  fanfold(args: readonly string[], options?: MeasureOptions): Promise<Measurement>;
  /** Measures one stage alone, as it works off its queue in a data folder. */
  stage(data: string, name: string): Promise<Measurement>;
  /** Measures `node ARGS`. */
  node(args: readonly string[], options?: MeasureOptions): Promise<Measurement>;
  /** Measures a script from `bench/peers`, in a Python that has ReportLab. */
  python(script: string, args: readonly string[], options?: MeasureOptions): Promise<Measurement>;
  /** Prints rows of figures under their keys. */
  table(rows: readonly Readonly<Record<string, string | number>>[]): void;
  /** Prints a ratio or other figure beside its target. A miss makes the run exit with 1. */
  check(what: string, value: number, target: Target): void;
}
