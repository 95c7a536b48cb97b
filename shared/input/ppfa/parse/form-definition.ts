import type { CopyGroup, Subgroup } from '../definition.ts';
import type { Command } from '../source/command.ts';
import { DIRECTIONS, librarySubcommands } from './page-formats.ts';
import { fixedResource, readResourceName } from './resources.ts';
import type { Scope } from './scope.ts';

const DEFAULT_OFFSET = { x: 7.2, y: 7.2 };
const MAX_COPIES = 255;
const PRINTER_SETTINGS = (
  'ADJUST BIN BINERROR COLORVALUERR CUTSHEET DUPLEX FINERROR FINISH FLASH FONTFID INVOKE JOG OUTBIN ' +
  'PROCESSING QUALITY RENDER TEXTERROR TONERSAVER VFYSETUP VFYSETUPD XMSIZE YMSIZE'
).split(' ');
const NO_PRINTER = 'it is a setting of the printer';

export function parseFormDefinition(command: Command, scope: Scope): void {
  if (scope.form) throw command.error('This is a second FORMDEF. Keep only the one that this report uses.');
  scope.section = 'FORMDEF';
  scope.form = { name: command.name(), offset: DEFAULT_OFFSET, subgroups: [] };
  parseSettings(command, scope, scope.form);
}

export function parseCopyGroup(command: Command, scope: Scope): void {
  scope.formOverlays.clear();
  parseSettings(command, scope, startGroup(command, scope, command.name()));
}

export function parseFormOverlay(command: Command, scope: Scope): void {
  const first = readResourceName(command, scope, 'overlay');
  const hasLocalName = command.peek() && !command.sees('RASTER', 'NORASTER');
  const name = hasLocalName ? readResourceName(command, scope, 'overlay') : first;
  scope.formOverlays.define(command, first.replace(/^O1/, ''), name);
  command.subcommands(command.withoutEffect(['RASTER', 'NORASTER'], NO_PRINTER));
}

export function parseSubgroup(command: Command, scope: Scope): void {
  const subgroup: Subgroup = { copies: 1, overlays: [], suppressions: [] };
  (scope.copyGroups.at(-1) ?? startGroup(command, scope)).subgroups.push(subgroup);
  const ignored = ['BIN', 'OUTBIN', 'FLASH'];
  const known = ['COPIES', 'OVERLAY', 'SUPPRESSION', 'BOTH', 'FRONT', 'BACK'];
  const each = (take: () => void) => (): void => {
    do take();
    while (command.take(',') || (command.peek() && !command.sees(...known, ...ignored)));
  };
  command.subcommands({
    COPIES: () => (subgroup.copies = command.integer(1, MAX_COPIES)),
    OVERLAY: each(() => {
      subgroup.overlays.push(fixedResource(command, scope, 'overlay', scope.formOverlays.read(command)));
    }),
    SUPPRESSION: each(() => subgroup.suppressions.push(command.name())),
    BOTH: () => {},
    ...command.withoutEffect(ignored, NO_PRINTER, known),
  });
}

function startGroup(command: Command, { form, section, copyGroups }: Scope, name?: string): CopyGroup {
  if (!form || section !== 'FORMDEF') throw command.error(`${command.verb} belongs under a FORMDEF command.`);
  const group = { name: name ?? form.name, offset: form.offset, subgroups: [] };
  copyGroups.push(group);
  return group;
}

function parseSettings(command: Command, { units }: Scope, group: CopyGroup): void {
  const own = {
    ...librarySubcommands(command),
    OFFSET(): void {
      group.offset = { x: units.x(command), y: units.y(command) };
      if (!command.seesNumber()) return;
      units.x(command);
      units.y(command);
      command.warn('The OFFSET of back sides has no effect: every page is a front.');
    },
    // Both say how paper must be turned, and a PDF page is always upright.
    PRESENT: () => command.expect('PORTRAIT', 'LANDSCAPE'),
    DIRECTION: () => command.choose({ ...DIRECTIONS, REVERSE: 180 }),
    PELSPERINCH: () => (units.pelsPerInch = command.integer(1, 3276)),
  };
  const refused = ['N_UP', 'CONSTANT'];
  command.subcommands({
    ...own,
    ...command.withoutEffect(PRINTER_SETTINGS, NO_PRINTER, [...Object.keys(own), ...refused]),
  });
}
