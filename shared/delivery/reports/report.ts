import { collectProblems, type Place } from '../../base/settings/place.ts';
import { EVERYTHING } from '../../base/settings/value-schemas.ts';
import type { DecimalMark } from '../../base/values/host-number.ts';
import type { InputSettings } from '../../input/reading/input-settings.ts';
import type { Output } from '../../output/formats/output.ts';
import { compileField } from '../../split/fields/field.ts';
import { compileLineExclusion, type LineExclusion } from '../../split/selecting/line-exclusion.ts';
import { compileMatch, type ReportMatch } from '../../split/selecting/report-match.ts';
import { compileSplitter, type Splitter } from '../../split/splitting/splitter.ts';
import { addressingNames } from './addressing-names.ts';
import type { ReportSettings } from './report-settings.ts';

/** The part of a report that works on pages alone: recognising and splitting. */
export interface Report {
  readonly name: string;
  readonly settings: ReportSettings;
  readonly place: Place;
  readonly input: InputSettings;
  readonly match: ReportMatch;
  readonly splitter: Splitter;
  readonly excludeLines: LineExclusion;
}

export async function compileReport(
  settings: ReportSettings,
  place: Place,
  decimalMark?: DecimalMark,
): Promise<Report> {
  const addressing = addressingNames(settings);
  const fields = await collectProblems(
    Object.entries(settings.fields).map(([name, field]) => () => ({
      ...compileField(name, field, place.at('fields', name), decimalMark),
      addresses: addressing.has(name) && field.page === undefined && field.scope !== 'job',
    })),
  );
  const element = settings.split?.element;
  return {
    name: settings.name,
    settings,
    place,
    // A page definition works on the records, not only on the lines that they made.
    input: {
      ...(/\.ppfa$/i.test(settings.design ?? '') && { keepRecords: true }),
      ...settings.input,
      ...(element && { element }),
    },
    match: compileMatch(settings.match ?? {}, place.at('match'), settings.joblog !== undefined),
    splitter: compileSplitter(
      settings.deliver.length > 0 ? settings : { ...settings, exclude: [{ pages: EVERYTHING, of: 'spool' }] },
      fields,
      settings.deliver.map(({ filter }) => filter),
      place,
    ),
    excludeLines: compileLineExclusion(settings.excludeLines ?? [], place.at('excludeLines')),
  };
}

export const isDesigned = ({ settings }: Report, output: Output): boolean =>
  settings.design !== undefined && output.isLaidOut === true;
