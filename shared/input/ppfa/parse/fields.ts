import type { Field } from '../definition.ts';
import type { Command, Subcommands } from '../source/command.ts';
import { readText } from '../source/literals.ts';
import { barcodeDrawer, readBarcode } from './barcodes.ts';
import { colorSubcommands } from './colors.ts';
import { readFont } from './fonts.ts';
import { LocatorParser } from './locator.ts';
import { AT_CURSOR, readOffsets } from './offsets.ts';
import { DIRECTIONS, MAX_PAGE_NUMBER } from './page-formats.ts';
import type { BarcodeDescription, OpenLine, Scope } from './scope.ts';

export function parseField(command: Command, scope: Scope): void {
  const line = scope.openLine(command);
  const locator = new LocatorParser(command, scope);
  let barcode: BarcodeDescription | undefined;
  const field: Field = { kind: 'field', place: command.place, x: AT_CURSOR, y: AT_CURSOR, value: () => '' };
  let constant: Field['value'] | undefined;
  const subcommands: Subcommands = {
    ...locator.subcommands,
    TEXT(): void {
      const text = readText(command, scope.dataType);
      constant = () => text;
    },
    ...(line.layout && { PAGENUM: () => (constant = readPageNumber(command, line)) }),
    POSITION: () => readOffsets(command, scope, field),
    FONT: () => (field.font = readFont(command, scope)),
    DIRECTION: () => (field.direction = command.choose(DIRECTIONS)),
    ALIGN: () => (field.alignsRight = command.expect('LEFT', 'RIGHT') === 'RIGHT'),
    SUPPRESSION: () => (field.suppression = command.name()),
    ...colorSubcommands(command, scope, (color) => (field.color = color)),
  };
  command.subcommands({
    ...subcommands,
    BARCODE: () => (barcode = readBarcode(command, scope, subcommands)),
  });
  if (locator.isGiven === (constant !== undefined)) {
    throw command.error('A FIELD needs either a part of the record, such as START 1 LENGTH 10, or TEXT.');
  }
  if (locator.isGiven && !locator.part && scope.kind !== 'XLAYOUT') {
    locator.start ??= line.nextStart;
    line.nextStart = locator.start + (locator.length ?? 0);
  }
  if (line.repeatsByField && (field.direction ?? line.content.direction) !== line.content.direction) {
    throw command.error(
      'Fanfold does not support a turned field under REPEAT FIELD. Give it its own PRINTLINE.',
    );
  }
  field.value = constant ?? locator.locator();
  if (barcode) {
    scope.needFixedLine(command, 'a barcode');
    field.barcode = barcodeDrawer(barcode, field.color);
  }
  line.content.items.push(field);
}

function readPageNumber(command: Command, { content }: OpenLine): Field['value'] {
  const number = (): number | undefined =>
    command.seesNumber() ? command.integer(1, MAX_PAGE_NUMBER) : undefined;
  const start = number();
  if (start !== undefined) content.resetsPageTo = start;
  let prints = true;
  const words = ['PRINT', 'NOPRINT', 'RESET', 'NORESET'];
  for (let word = command.take(...words); word; word = command.take(...words)) {
    if (word === 'RESET') content.resetsPageTo = number() ?? start ?? 1;
    else if (word !== 'NORESET') prints = word === 'PRINT';
  }
  return (_record, page) => (prints ? String(page) : '');
}
