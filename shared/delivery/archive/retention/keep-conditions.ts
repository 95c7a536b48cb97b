import { messageOf } from '../../../base/faults/message-of.ts';
import type { Place } from '../../../base/settings/place.ts';
import type { KeepRule } from '../archive-settings.ts';
import { compileKeyTest, type KeyTest, parseCondition } from '../keys/conditions.ts';
import type { ArchiveRules } from '../keys/key-values.ts';

export function whenTests(rules: ArchiveRules, type: string, { when = {} }: KeepRule): KeyTest[] {
  return Object.entries(when).map(([name, text]) => compileKeyTest(rules, type, name, parseCondition(text)));
}

/** So that a condition that cannot be read stops `check`, and not the sweep. Throws `ConfigError`. */
export function checkKeepConditions(rules: ArchiveRules, place: Place): void {
  for (const [type, { keep = [] }] of Object.entries(rules.archive?.types ?? {})) {
    try {
      for (const rule of keep) whenTests(rules, type, rule);
    } catch (error) {
      throw place.at('archive', 'types', type, 'keep').error(messageOf(error));
    }
  }
}
