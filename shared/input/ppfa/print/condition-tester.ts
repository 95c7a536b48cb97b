import type { ConditionCase, Content, DataRecord } from '../definition.ts';

export interface Action extends ConditionCase {
  readonly spacesThenPrints: boolean;
}

/** Tests records against the conditions of their lines. */
export class ConditionTester {
  readonly #previous = new Map<string, string>();

  /**
   * The first action that the record calls for at each timing. One that a BEFORE action has sent round again
   * sets off no second such action, so two page formats cannot pass it back and forth.
   */
  test(
    { conditions }: Content,
    record: DataRecord,
    isRepeated: boolean,
  ): Partial<Record<Action['timing'], Action>> {
    const actions: Partial<Record<Action['timing'], Action>> = {};
    for (const { name, locate, cases, spacesThenPrints } of conditions) {
      const value = locate(record);
      const previous = this.#previous.get(name);
      this.#previous.set(name, value);
      const found = cases.find((one) => one.holds(value, previous));
      if (!found || (found.copyGroup === 'NULL' && found.format === 'NULL')) continue;
      if (isRepeated && found.timing.startsWith('BEFORE')) continue;
      actions[found.timing] ??= { ...found, spacesThenPrints };
    }
    return actions;
  }

  /** In a newly invoked page format, WHEN CHANGE has nothing to compare with. */
  forget({ format }: Action): void {
    if (format !== 'NULL' && format !== 'CURRENT') this.#previous.clear();
  }
}
