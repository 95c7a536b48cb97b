import { ConfigError, collectProblems } from '../../../base/settings/place.ts';
import type { Definition } from '../definition.ts';
import type { ResourceLibrary } from '../resource-library.ts';
import { Command } from '../source/command.ts';
import { splitCommands } from '../source/tokens.ts';
import { colorSubcommands } from './colors.ts';
import { parseCondition } from './conditions.ts';
import { parseField } from './fields.ts';
import { parseFont } from './fonts.ts';
import { parseCopyGroup, parseFormDefinition, parseFormOverlay, parseSubgroup } from './form-definition.ts';
import { parseGraphic, parseGraphicEnd } from './graphics.ts';
import { parseLayout, readQualifiedTag } from './layouts.ts';
import { parsePageDefinition, parsePageFormat } from './page-formats.ts';
import { parsePrintLine } from './print-lines.ts';
import { parseObject, readResourceName } from './resources.ts';
import { Scope } from './scope.ts';

type Parser = (command: Command, scope: Scope) => unknown;

/** Tells a printer what to load ahead. The lines that use a resource name it again. */
const announcement: Parser = (command, scope) => {
  readResourceName(command, scope, 'object');
  command.take('PRELOAD', 'NOPRELOAD');
  command.subcommands({});
};
const colorManagement: Parser = (command) =>
  command.warn(`${command.verb} has no effect: colours are not managed.`);

const COMMANDS: Readonly<Record<string, Parser>> = {
  SETUNITS: (command, { units }) => units.set(command),
  PAGEDEF: parsePageDefinition,
  PAGEFORMAT: parsePageFormat,
  FONT: parseFont,
  DOFONT: parseFont,
  DEFINE: parseDefine,
  OBJECT: parseObject,
  PRINTLINE: parsePrintLine,
  LAYOUT: (command, scope) => parseLayout('LAYOUT', command, scope),
  XLAYOUT: (command, scope) => parseLayout('XLAYOUT', command, scope),
  FIELD: parseField,
  CONDITION: parseCondition,
  DRAWGRAPHIC: parseGraphic,
  ENDGRAPHIC: parseGraphicEnd,
  ENDSUBPAGE(command, scope) {
    command.subcommands({});
    scope.subpage++;
  },
  OVERLAY: (command, scope) =>
    (scope.section === 'FORMDEF' ? parseFormOverlay : announcement)(command, scope),
  SEGMENT: announcement,
  EXTREF: (command) => command.warn('EXTREF has no effect: pictures bring their own fonts.'),
  RENDER: colorManagement,
  CMR: colorManagement,
  FORMDEF: parseFormDefinition,
  COPYGROUP: parseCopyGroup,
  SUBGROUP: parseSubgroup,
  SUPPRESSION: announcement,
};

/** Throws `ConfigError` with every mistake that it can find. */
export async function parseDefinition(
  source: string,
  shownAs: string,
  library: ResourceLibrary,
  warnings: string[],
): Promise<Definition> {
  const scope = new Scope(library);
  const verbs = Object.keys(COMMANDS);
  await collectProblems(
    splitCommands(source, shownAs).map((tokens) => () => {
      const command = new Command(tokens, warnings);
      const parse = COMMANDS[command.take(...verbs) ?? ''];
      if (!parse) throw command.unknown('as a command', verbs);
      return parse(command, scope);
    }),
  );
  const { kind, formats, copyGroups, form } = scope;
  const empty = formats.find((format) => format.printLines.length + format.layouts.size === 0);
  if (!kind || empty) {
    const place = empty?.place ?? scope.pageDefinition?.place ?? `${shownAs}:1:1`;
    throw new ConfigError([
      `${place}: Nothing would print: each page format needs a PRINTLINE, LAYOUT or XLAYOUT.`,
    ]);
  }
  await collectProblems(scope.lastSteps);
  const onlyGroup = form ?? { name: '', offset: { x: 0, y: 0 }, subgroups: [] };
  return { kind, formats, copyGroups: copyGroups.length > 0 ? copyGroups : [onlyGroup] };
}

function parseDefine(command: Command, scope: Scope): void {
  const name = command.name();
  const what = command.expect('COLOR', 'QTAG', 'CMRNAME');
  if (what === 'CMRNAME') colorManagement(command, scope);
  else if (what === 'COLOR')
    command.subcommands(
      colorSubcommands(command, scope, (color) => scope.colors.define(command, name, color)),
    );
  else {
    scope.tags.define(command, name, readQualifiedTag(command, scope));
    command.subcommands({});
  }
}
