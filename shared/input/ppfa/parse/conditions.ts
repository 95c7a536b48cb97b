import { ConfigError } from '../../../base/settings/place.ts';
import { suggestion } from '../../../base/text/closest.ts';
import type { ConditionCase, Selection } from '../definition.ts';
import type { Command } from '../source/command.ts';
import { inDataOrder, readText } from '../source/literals.ts';
import { LocatorParser } from './locator.ts';
import type { Scope } from './scope.ts';

const COMPARISONS: Readonly<Record<string, (value: string, text: string) => boolean>> = {
  EQ: (value, text) => value === text,
  NE: (value, text) => value !== text,
  GT: (value, text) => value > text,
  GE: (value, text) => value >= text,
  LT: (value, text) => value < text,
  LE: (value, text) => value <= text,
};
const SELECTIONS = {
  CURRENT: 'CURRENT',
  '=': 'CURRENT',
  FIRST: 'FIRST',
  NEXT: 'NEXT',
  NULL: 'NULL',
  '/': 'NULL',
} as const;

export function parseCondition(command: Command, scope: Scope): void {
  const { content } = scope.openLine(command);
  const name = command.name();
  const locator = new LocatorParser(command, scope);
  const cases: ConditionCase[] = [];
  let spacesThenPrints = true;
  command.subcommands({
    ...locator.subcommands,
    SPACE_THEN_PRINT: () => (spacesThenPrints = command.expect('YES', 'NO') === 'YES'),
    WHEN: () => cases.push({ holds: readTest(command, scope), ...readAction(command, scope) }),
    OTHERWISE: () => cases.push({ holds: () => true, ...readAction(command, scope) }),
  });
  if (cases.length > 0) {
    if (!locator.isGiven) throw command.error('A CONDITION needs START and LENGTH, or FLDNUM.');
    const { start = 1, length, part } = locator;
    const condition = { name, locate: locator.locator(), spacesThenPrints, cases };
    scope.conditions.define(command, name, { ...condition, start, length, part });
    content.conditions.push(condition);
    return;
  }
  // The short form uses an earlier condition again, perhaps on another part of the record.
  const earlier = scope.conditions.get(name);
  if (!earlier) throw command.error(`The condition ${name} needs a WHEN, as no CONDITION above defines it.`);
  locator.start ??= earlier.start;
  locator.part ??= earlier.part;
  locator.length = earlier.length;
  content.conditions.push({ ...earlier, locate: locator.locator() });
}

function readTest(command: Command, { dataType }: Scope): ConditionCase['holds'] {
  if (command.take('CHANGE'))
    return (value, previous) => previous !== undefined && value.trimEnd() !== previous.trimEnd();
  const compare = command.choose(COMPARISONS);
  const text = readText(command, dataType);
  return (value) =>
    compare(
      inDataOrder(value.padEnd(text.length), dataType),
      inDataOrder(text.padEnd(value.length), dataType),
    );
}

function readAction(command: Command, scope: Scope): Omit<ConditionCase, 'holds'> {
  const when = command.take('BEFORE', 'AFTER') ?? 'BEFORE';
  const timing = `${when} ${command.take('LINE', 'SUBPAGE', 'PAGE') === 'LINE' ? 'LINE' : 'PAGE'}` as const;
  const word = command.take('NEWFORM', 'NEWSIDE');
  if (word === 'NEWSIDE') return { timing, copyGroup: 'NULL', format: 'CURRENT' };
  const copyGroup = word ? undefined : readSelection(command, scope, 'COPYGROUP');
  const format = word ? undefined : readSelection(command, scope, 'PAGEFORMAT');
  return { timing, copyGroup: copyGroup ?? 'CURRENT', format: format ?? 'NULL' };
}

function readSelection(
  command: Command,
  scope: Scope,
  what: 'COPYGROUP' | 'PAGEFORMAT',
): Selection | undefined {
  if (command.sees(...Object.keys(SELECTIONS))) return command.choose(SELECTIONS);
  if (!command.take(what)) return undefined;
  const name = command.name();
  const place = command.here;
  scope.lastSteps.push(() => {
    const names = (what === 'COPYGROUP' ? scope.copyGroups : scope.formats).map((one) => one.name);
    if (names.includes(name)) return;
    if (what === 'PAGEFORMAT' || scope.form)
      throw new ConfigError([`${place}: There is no ${what} ${name}. ${suggestion(name, names)}`]);
    command.warn(`COPYGROUP ${name} only starts a new page, as this file has no FORMDEF.`);
  });
  return { name };
}
