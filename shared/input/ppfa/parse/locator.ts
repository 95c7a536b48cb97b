import { withoutFillers } from '../../../page/model/grid.ts';
import { MAX_RECORD_LENGTH } from '../../../page/model/input-limits.ts';
import { localName, squeeze } from '../../xml/xml-node.ts';
import type { DataRecord, Locator } from '../definition.ts';
import type { Command, Subcommands } from '../source/command.ts';
import { readLiteral, seesLiteral } from '../source/literals.ts';
import type { Scope } from './scope.ts';

/** Collects the subcommands that say which part of a record is meant. */
export class LocatorParser {
  start: number | undefined;
  length: number | undefined;
  /** Whether any of the subcommands was given. */
  isGiven = false;
  /** A delimited field, the id or an attribute, in place of the record's data. */
  part: Locator | undefined;
  readonly subcommands: Subcommands;
  readonly #scope: Scope;

  constructor(command: Command, scope: Scope) {
    this.#scope = scope;
    const line = scope.openLine(command);
    const count = (): number => command.integer(1, MAX_RECORD_LENGTH);
    const part = (read: () => Locator) => (): void => {
      this.part = read();
      this.isGiven = true;
    };
    const fieldNumber = part(() => {
      const index = count() - 1;
      const error = command.error('FLDNUM needs a DELIMITER on its layout.');
      scope.lastSteps.push(() => line.content.delimiter ?? Promise.reject(error));
      return ({ data }) => {
        const { delimiter = '' } = line.content;
        const fields = data.split(delimiter);
        // A delimiter straight after the record id ends the id, not a field.
        return fields[scope.kind === 'LAYOUT' && fields[0] === '' ? index + 1 : index] ?? '';
      };
    });
    this.subcommands = {
      START: (): void => {
        const isRelative = command.take('*') ?? command.sees('+', '-');
        this.start = isRelative ? line.nextStart + (command.seesNumber() ? command.number() : 0) : count();
        if (this.start < 1) throw command.error('This START falls before the record.');
        this.isGiven = true;
      },
      LENGTH: (): void => {
        this.length = command.take('*') ? undefined : count();
        this.isGiven = true;
      },
      ...(scope.kind !== 'PRINTLINE' && { FLDNUM: fieldNumber }),
      ...(scope.kind === 'LAYOUT' && { RECID: part(() => (record) => record.id) }),
      ...(scope.kind === 'XLAYOUT' && {
        STAG: part(() => startTag),
        ATTR: part(() => attribute(readTagName(command, scope))),
      }),
    };
  }

  /** Takes as many of the subcommands as come next. */
  takeAll(command: Command): this {
    const words = Object.keys(this.subcommands);
    for (let word = command.take(...words); word; word = command.take(...words)) this.subcommands[word]?.();
    return this;
  }

  locator(): Locator {
    const { start = 1, length, part = (record: DataRecord): string => record.data } = this;
    // Readers drop a record's trailing blanks, which a fixed field still takes room for.
    const width = this.#scope.kind === 'PRINTLINE' ? (length ?? 0) : 0;
    const end = length === undefined ? undefined : start - 1 + length;
    return (record) =>
      withoutFillers(
        part(record)
          .slice(start - 1, end)
          .padEnd(width),
      );
  }
}

/** An XML name: as written if it is quoted, or else in upper case. */
export function readTagName(command: Command, scope: Scope): string {
  return seesLiteral(command) ? readLiteral(command, scope.dataType) : command.name();
}

function attribute(name: string): Locator {
  return ({ element }) => {
    const all = Object.entries(element?.attributes ?? {});
    const found = all.find(([key]) => key === name) ?? all.find(([key]) => localName(key) === name);
    return squeeze(found?.[1] ?? '');
  };
}

function startTag({ element }: DataRecord): string {
  const attributes = Object.entries(element?.attributes ?? {}).map(([name, value]) => ` ${name}="${value}"`);
  return element ? `<${element.name}${attributes.join('')}>` : '';
}
