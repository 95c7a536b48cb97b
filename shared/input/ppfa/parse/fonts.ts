import { COURIER } from '../../../page/drawing/font.ts';
import { loadStandardFont } from '../../../page/drawing/load-standard-font.ts';
import type { PrintFont } from '../definition.ts';
import { fontByFullName, ibmFont } from '../ibm-fonts.ts';
import type { Command } from '../source/command.ts';
import { type DataType, readLiteral, seesLiteral } from '../source/literals.ts';
import type { Scope } from './scope.ts';

/** Ten characters to the inch. */
export const DEFAULT_FONT: PrintFont = { font: COURIER, size: 12, ratio: 1 };
const OUTLINE_SIZE = 10;
const FONT_TYPES = { EBCDIC: 'EBCDIC', ASCII: 'ASCII', UNICODE: 'UNICODE', UCS2: 'UNICODE' } as const;
const ALSO_PRINTS: Partial<Record<DataType, readonly string[]>> = {
  UTF8: ['ASCII', 'UNICODE'],
  UTF16: ['UNICODE'],
};

/** FONT, and DOFONT for a TrueType font. A file in `fonts/` wins over a stand-in. */
export async function parseFont(command: Command, scope: Scope): Promise<void> {
  const local = command.name();
  const named = (): string =>
    seesLiteral(command) ? readLiteral(command, scope.dataType).trim() : command.name();
  let name = local;
  let height: number | undefined;
  let ratio = 1;
  let type: DataType | undefined;
  const subcommands = {
    CS: () => (name = named()),
    // These say which bytes are which characters, and the spool has been decoded by now.
    CP: named,
    UDTYPE: () => command.name(),
    SBCS: () => {},
    DBCS: () => {},
    TYPE: () => (type = command.choose(FONT_TYPES)),
    HEIGHT: () => (height = scope.units.size(command, 1)),
    RATIO: () => (ratio = command.integer(1, 1000) / 100),
    ROTATION(): void {
      if (command.number() === 0) return;
      throw command.error(
        'Fanfold does not support turning single characters. Turn the line with DIRECTION.',
      );
    },
  };
  const ignored = ['RESOLUTION', 'RES', 'METRICTECHNOLOGY', 'METTECH', 'PRELOAD', 'MICR'];
  const known = [...Object.keys(subcommands), 'GRID'];
  if (command.peek() && !command.sees(...known, ...ignored)) name = named();
  command.subcommands({
    ...subcommands,
    ...command.withoutEffect(ignored, 'it is a setting of the printer', known),
  });

  const look = ibmFont(name.toUpperCase()) ?? fontByFullName(name);
  const own = await scope.library.font([name, local], command.place);
  if (!own && !look) {
    command.warn(`The font "${name}" is not known, so Courier stands in. Add it as fonts/${name}.ttf.`);
  }
  const font = own ?? (await loadStandardFont(look?.family ?? 'Courier', look));
  const isOutline = own || look || command.verb.startsWith('DO');
  const size = height ?? look?.size ?? (isOutline ? OUTLINE_SIZE : DEFAULT_FONT.size);
  scope.fonts.define(command, local, { font, size, ratio });
  scope.lastSteps.push(() => {
    const { kind, statedDataType: data } = scope;
    if (kind !== 'XLAYOUT' || !data || !type || type === data || ALSO_PRINTS[data]?.includes(type)) return;
    throw command.error(`A font of TYPE ${type} cannot print data of UDTYPE ${data}. Make them agree.`);
  });
}

/** The FONT subcommand. */
export function readFont(command: Command, scope: Scope): PrintFont {
  const font = scope.fonts.read(command);
  if (command.take(',')) {
    scope.fonts.read(command);
    command.warn('A second font has no effect: double-byte text prints in the first.');
  }
  return font;
}
