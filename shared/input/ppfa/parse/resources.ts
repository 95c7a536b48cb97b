import { Hold } from '../../../base/faults/hold.ts';
import { ConfigError } from '../../../base/settings/place.ts';
import { closest } from '../../../base/text/closest.ts';
import { rectangle } from '../../../page/drawing/path.ts';
import type { Operation } from '../../../page/drawing/sheet.ts';
import type { Direction, Locator, PlacedResource, Resource } from '../definition.ts';
import { findResource, type Picture, PREFIXES, type ResourceKind } from '../resource-library.ts';
import type { Command } from '../source/command.ts';
import { readLiteral, seesLiteral } from '../source/literals.ts';
import { LocatorParser } from './locator.ts';
import type { Scope } from './scope.ts';

const ROTATIONS: Readonly<Record<string, Direction>> = { 0: 0, 90: 90, 180: 180, 270: 270 };
const MAPPINGS = ['LEFT', 'TRIM', 'FIT', 'CENTER', 'FILL'] as const;

/** How an object is brought into its area. Overlays and segments keep their size. */
interface Fitting {
  page: number;
  size?: { readonly width: number; readonly height: number };
  mapping?: (typeof MAPPINGS)[number];
}

export function readResourceName(command: Command, scope: Scope, kind: ResourceKind): string {
  return seesLiteral(command) ? readLiteral(command, scope.dataType).trim() : PREFIXES[kind] + command.name();
}

/** The OBJECT command. */
export function parseObject(command: Command, scope: Scope): void {
  const local = command.name();
  let name = local;
  const own = {
    OBXNAME: () => (name = readResourceName(command, scope, 'object')),
    // The file's own content says what it is.
    OBTYPE: () => command.name(),
    OBID: () => command.name(),
  };
  const ignored = [
    'OBKEEP',
    'OBNOKEEP',
    'PRELOAD',
    'PRERIP',
    'RENDER',
    'OBRESOLUTION',
    'OB2RESOURCE',
    'OB2CMR',
  ];
  command.subcommands({
    ...own,
    ...command.withoutEffect(ignored, 'it is a setting of the printer', Object.keys(own)),
  });
  scope.objects.define(command, local, name);
}

/** The OVERLAY, SEGMENT and OBJECT subcommands of a line. */
export function parsePlacement(command: Command, scope: Scope, kind: ResourceKind): PlacedResource {
  const fitting: Fitting = { page: 1 };
  let resource: Resource | undefined;
  let locator: LocatorParser | undefined;
  if (command.take('VARIABLE')) {
    if (scope.kind === 'XLAYOUT')
      throw command.error('An XLAYOUT cannot take a resource name from the data.');
    locator = new LocatorParser(command, scope).takeAll(command);
    if (!locator.isGiven) command.expected('START and LENGTH, FLDNUM or RECID');
  } else {
    const name = kind === 'object' ? scope.objects.read(command) : readResourceName(command, scope, kind);
    resource = fixedResource(command, scope, kind, name, fitting);
  }
  const { units } = scope;
  const [x, y] = command.seesNumber() ? [units.x(command), units.y(command)] : [0, 0];
  let rotation: Direction = 0;
  let fallback: Resource | undefined;
  const turn = (): unknown => (rotation = command.choose(ROTATIONS));
  const options: Record<string, () => unknown> = {
    ...(locator && {
      FALLBACK(): void {
        const name = command.take('NONE') ? undefined : readResourceName(command, scope, kind);
        fallback = name === undefined ? () => [] : fixedResource(command, scope, kind, name, fitting);
      },
    }),
    ...(kind === 'overlay' && { OVROTATE: turn }),
    ...(kind === 'object' && {
      OBTYPE: () => command.name(),
      OBID: () => command.name(),
      OBROTATE: turn,
      OBMAP: () => (fitting.mapping = command.expect(...MAPPINGS)),
      OBPAGE: () => (fitting.page = command.integer(1, 99_999)),
      OBSIZE(): void {
        if (command.take('USEOBJ')) return;
        fitting.size = { width: units.size(command, 'x'), height: units.size(command, 'y') };
      },
    }),
  };
  const words = Object.keys(options);
  for (let word = command.take(...words); word; word = command.take(...words)) options[word]?.();
  resource ??= variableResource(
    command,
    scope,
    kind,
    (locator as LocatorParser).locator(),
    fitting,
    fallback,
  );
  return { x, y, rotation, resource };
}

export function fixedResource(
  command: Command,
  scope: Scope,
  kind: ResourceKind,
  name: string,
  fitting: Fitting = { page: 1 },
): Resource {
  const place = command.here;
  let operations: Operation[] = [];
  scope.lastSteps.push(async () => {
    const catalogue = await scope.library.catalogue(kind, place);
    const file = findResource(catalogue, kind, name);
    if (file === undefined) {
      const near = catalogue.get(closest(name, catalogue.keys()) ?? '');
      const advice = `Add it as ${kind}s/${name}.pdf, .png or .jpg.${near ? ` Or did you mean "${near}"?` : ''}`;
      throw new ConfigError([`${place}: The ${kind} ${name} has no file. ${advice}`]);
    }
    operations = fit(await scope.library.picture(file, fitting.page, place), fitting);
  });
  return () => operations;
}

/** Every file that the data could name is read now, so that publishing takes it along. */
function variableResource(
  command: Command,
  scope: Scope,
  kind: ResourceKind,
  locate: Locator,
  fitting: Fitting,
  fallback: Resource | undefined,
): Resource {
  const { place } = command;
  const choices = new Map<string, Operation[]>();
  scope.lastSteps.push(async () => {
    for (const [name, file] of await scope.library.catalogue(kind, place)) {
      choices.set(name, fit(await scope.library.picture(file, fitting.page, place), fitting));
    }
    if (choices.size > 0 || fallback) return;
    throw new ConfigError([
      `${place}: The data names the ${kind}, but ${kind}s/ has no PDF, PNG or JPEG file.`,
    ]);
  });
  return (record) => {
    const name = locate(record).trim();
    const chosen = (name === '' ? undefined : findResource(choices, kind, name)) ?? fallback?.(record);
    if (chosen) return chosen;
    const problem =
      name === '' ? `names no ${kind}` : `names the ${kind} "${name}", which is not in ${kind}s/`;
    throw new Hold(`${record.place} ${problem}. Add the file, or give a FALLBACK at ${place}.`, {
      code: 'design-failed',
    });
  };
}

function fit(picture: Picture, { size, mapping = 'FIT' }: Fitting): Operation[] {
  if (!size) return [picture];
  if (mapping === 'FILL') return [{ ...picture, ...size }];
  const scale = mapping === 'FIT' ? Math.min(size.width / picture.width, size.height / picture.height) : 1;
  const [width, height] = [picture.width * scale, picture.height * scale];
  const isCentred = mapping === 'FIT' || mapping === 'CENTER';
  const [x, y] = isCentred ? [(size.width - width) / 2, (size.height - height) / 2] : [0, 0];
  const placed = { ...picture, x, y, width, height };
  if (mapping === 'FIT' || mapping === 'LEFT') return [placed];
  return [{ kind: 'group', clip: rectangle(0, 0, size.width, size.height), operations: [placed] }];
}
