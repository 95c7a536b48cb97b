import type { Color } from '../../../page/drawing/sheet.ts';
import type { Command, Subcommands } from '../source/command.ts';
import type { Scope } from './scope.ts';

/** NONE is the colour of the paper. */
const NAMED: Readonly<Record<string, Color>> = Object.fromEntries(
  Object.entries({
    'BLACK DEFAULT': [0, 0, 0],
    NONE: [255, 255, 255],
    BLUE: [0, 0, 255],
    RED: [255, 0, 0],
    'PINK MAGENTA': [255, 0, 255],
    GREEN: [0, 255, 0],
    'TURQ CYAN': [0, 255, 255],
    YELLOW: [255, 255, 0],
    BROWN: [144, 48, 0],
    'DARKBLUE DBLUE': [0, 0, 170],
    ORANGE: [255, 128, 0],
    PURPLE: [170, 0, 170],
    'DARKGREEN DGREEN': [0, 146, 0],
    'DARKTURQ DTURQ DARKCYAN DCYAN': [0, 146, 170],
    MUSTARD: [196, 160, 32],
    GRAY: [131, 131, 131],
  } as const).flatMap(([names, [red, green, blue]]) =>
    names.split(' ').map((name) => [name, [red / 255, green / 255, blue / 255]]),
  ),
);

export function readColorName(command: Command, scope: Scope): Color {
  const isDefined = scope.colors.has(command.peek()?.text ?? '');
  const name = isDefined ? undefined : command.take(...Object.keys(NAMED));
  return NAMED[name ?? ''] ?? scope.colors.read(command);
}

/** The ways to give a colour. Shares are percentages. */
export function colorSubcommands(command: Command, scope: Scope, set: (color: Color) => void): Subcommands {
  const share = (): number => command.integer(0, 100) / 100;
  return {
    COLOR: () => set(readColorName(command, scope)),
    OCA: () => set(readColorName(command, scope)),
    RGB: () => set([share(), share(), share()]),
    CMYK: () => set([share(), share(), share(), share()]),
    HIGHLIGHT(): void {
      command.warn(
        "HIGHLIGHT prints as gray: only the printer knows that ink's colour. Give it as RGB or CMYK.",
      );
      command.integer(0, 65_535);
      const coverage = command.take('COVERAGE') ? share() : 1;
      set([0, 0, 0, Math.min(1, coverage + (command.take('BLACK') ? share() : 0))]);
    },
  };
}
