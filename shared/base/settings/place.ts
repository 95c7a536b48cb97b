import type { FaultOptions } from '../faults/fanfold-error.ts';
import { UsageError } from '../faults/usage-error.ts';

export type PathStep = string | number;

/** Mistakes in a config folder, each as `file:line:column: what is wrong and what to do`. */
export class ConfigError extends UsageError {
  override readonly name: string = 'ConfigError';
  readonly problems: readonly string[];

  constructor(problems: readonly string[], options?: FaultOptions) {
    super(problems.join('\n'), { code: 'config-invalid', ...options });
    this.problems = problems;
  }
}

/** A value in a YAML file, so that whoever finds it wrong can say where it stands. */
export class Place {
  readonly #locate: (path: readonly PathStep[]) => string;
  readonly #path: readonly PathStep[];

  constructor(locate: (path: readonly PathStep[]) => string, path: readonly PathStep[] = []) {
    this.#locate = locate;
    this.#path = path;
  }

  at(...steps: PathStep[]): Place {
    return new Place(this.#locate, [...this.#path, ...steps]);
  }

  /** The key that the value stands under. */
  get key(): string {
    return this.#path.findLast((step) => typeof step === 'string') ?? '';
  }

  describe(message: string): string {
    return `${this.#locate(this.#path)}: ${message}`;
  }

  error(message: string): ConfigError {
    return new ConfigError([this.describe(message)]);
  }
}

/** Runs every step, so that one check reports all the mistakes that it can find. */
export async function collectProblems<Result>(
  steps: Iterable<() => Result | Promise<Result>>,
): Promise<Result[]> {
  const results: Result[] = [];
  const problems = new Set<string>();
  for (const step of steps) {
    try {
      results.push(await step());
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      for (const problem of error.problems) problems.add(problem);
    }
  }
  if (problems.size > 0) throw new ConfigError([...problems]);
  return results;
}
