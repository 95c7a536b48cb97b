import { localName } from '../../xml/xml-node.ts';
import type { PageFormat, RecordLayout } from '../definition.ts';
import type { Command } from '../source/command.ts';
import { readLiteral } from '../source/literals.ts';
import { contentSubcommands, emptyContent, unsigned } from './line-content.ts';
import { readTagName } from './locator.ts';
import { formatFor } from './page-formats.ts';
import type { Scope } from './scope.ts';

/** The names after QTAG, as a key of `PageFormat.layouts`. Namespace prefixes do not count. */
export function readQualifiedTag(command: Command, scope: Scope): string {
  const names: string[] = [];
  do names.push(localName(readTagName(command, scope)));
  while (command.take(','));
  return names.join(' ');
}

export function parseLayout(kind: 'LAYOUT' | 'XLAYOUT', command: Command, scope: Scope): void {
  const format = formatFor(kind, command, scope);
  const { units } = scope;
  const previousX = scope.line?.layout?.x ?? { by: format.leftMargin, isRelative: false };
  const content = emptyContent(command);
  const layout: RecordLayout = {
    kind: 'BODY',
    x: previousX.isRelative ? { by: 0, isRelative: true } : previousX,
    y: { by: units.lineSpacing, isRelative: true },
    isInGroup: false,
    continues: false,
    startsPage: false,
    extraSpace: 0,
    endSpace: 0,
    content,
  };
  scope.line = { content, layout, nextStart: 1 };
  const key = command.take('DEFAULT') ? undefined : readKey(command, scope, format);
  command.subcommands({
    BODY: () => (layout.kind = 'BODY'),
    PAGEHEADER: () => (layout.kind = 'PAGEHEADER'),
    PAGETRAILER: () => (layout.kind = 'PAGETRAILER'),
    GRPHEADER: () => (layout.kind = 'GRPHEADER'),
    GROUP: () => (layout.isInGroup = true),
    NOGROUP: () => (layout.isInGroup = false),
    ...(kind === 'XLAYOUT' && { CONTINUE: () => (layout.continues = true) }),
    NEWPAGE: () => (layout.startsPage = true),
    XSPACE: () => (layout.extraSpace = units.y(command)),
    ENDSPACE: () => (layout.endSpace = units.y(command)),
    DELIMITER(): void {
      content.delimiter = readLiteral(command, scope.dataType);
      if (!/^\P{Cc}+$/u.test(content.delimiter)) {
        throw command.error(
          'The delimiter must be a character that prints: control bytes are read as blanks.',
        );
      }
    },
    POSITION: () => readPosition(command, scope, format, layout),
    ...contentSubcommands(command, scope, content),
  });
  if (content.resources.length > 0) scope.needFixedLine(command, 'an OVERLAY, SEGMENT or OBJECT');
  if (key !== undefined) format.layouts.set(key, layout);
  else if (!layout.kind.startsWith('PAGE'))
    throw command.error('DEFAULT is only for a PAGEHEADER or a PAGETRAILER.');
  else if (format.defaults[layout.kind])
    throw command.error(`This page format has a DEFAULT ${layout.kind} already.`);
  else format.defaults[layout.kind] = layout;
}

function readKey(command: Command, scope: Scope, { layouts, recordIdLength }: PageFormat): string {
  let key: string;
  if (scope.kind === 'XLAYOUT')
    key = command.take('QTAG') ? readQualifiedTag(command, scope) : scope.tags.read(command);
  else {
    key = readLiteral(command, scope.dataType).trimEnd();
    if (key.length > recordIdLength)
      throw command.error(`"${key}" is longer than RECIDLEN, which is ${recordIdLength}.`);
  }
  const twin = layouts.get(key);
  if (twin)
    throw command.error(`"${key}" has a layout in this page format already, at ${twin.content.place}.`);
  return key;
}

function readPosition(
  command: Command,
  { units, kind }: Scope,
  format: PageFormat,
  layout: RecordLayout,
): void {
  const isRelativeAcross = kind === 'XLAYOUT' && command.take('RELATIVE', 'ABSOLUTE') === 'RELATIVE';
  const across = command.take('LEFTMARGIN', 'MARGIN', 'SAME', '=');
  if (across?.endsWith('MARGIN')) layout.x = { by: format.leftMargin, isRelative: false };
  else if (across) {
    if (layout.x.isRelative) command.warn('SAME after a relative position means RELATIVE 0.');
  } else if (isRelativeAcross) layout.x = { by: units.x(command), isRelative: true };
  else layout.x = { by: unsigned(command, () => units.x(command)), isRelative: false };

  const isAbsolute = command.take('RELATIVE', 'ABSOLUTE') === 'ABSOLUTE';
  const down = command.take('TOPMARGIN', 'TOP', 'NEXT', 'SAME', '=');
  if (down?.startsWith('TOP')) layout.y = { by: format.topMargin, isRelative: false };
  else if (down) layout.y = { by: down === 'NEXT' ? units.lineSpacing : 0, isRelative: true };
  else if (isAbsolute) layout.y = { by: unsigned(command, () => units.y(command)), isRelative: false };
  else if (command.seesNumber()) layout.y = { by: units.y(command), isRelative: true };
}
