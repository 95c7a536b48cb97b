import { type Command, Option } from 'commander';
import type { Operation } from '../../shared/services/operations/declaration.ts';

export const flagOf = (setting: string): string =>
  `--${setting.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

export function addSettings(command: Command, { settings = {} }: Operation): void {
  for (const [name, { kind, description, choices, required = false }] of Object.entries(settings)) {
    const option = new Option(kind === 'flag' ? flagOf(name) : `${flagOf(name)} <${kind}>`, description);
    command.addOption((choices ? option.choices(choices) : option).makeOptionMandatory(required));
  }
}

export function settingsFrom(flags: object, { settings = {} }: Operation): object {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => Object.hasOwn(settings, name)));
}
