import { compileTemplate, type Values } from '../../../base/templates/template.ts';
import type { Context } from '../element.ts';
import { optionalCondition } from '../expressions.ts';
import type { FoundRow, Rows } from '../rows.ts';
import type { FilledBand } from './band.ts';
import type { Bands } from './bands.ts';
import type { TableSettings } from './table-settings.ts';
import type { Amounts, Totals } from './totals.ts';

/** One band of the table's body, with what decides where pages may end. */
export interface Strip {
  readonly band: FilledBand;
  readonly kind: 'row' | 'blank' | 'group';
  /** What it adds to the totals. */
  readonly amounts?: Amounts;
  /** The totals up to and with it. */
  readonly running: Amounts;
  /** How firmly it holds to the next strip. A weaker bond gives way first when a page is too small. */
  bond: number;
  breakBefore?: boolean;
}

export const BOND = { none: 0, group: 1, rows: 2, heading: 3 } as const;

interface Member extends Pick<FoundRow, 'row' | 'page' | 'blank'> {
  readonly amounts: Amounts | undefined;
}

type MakeStrips = (found: readonly FoundRow[], values: Values) => { strips: Strip[]; total: Amounts };

export function compileStrips(
  table: TableSettings,
  rows: Rows,
  bands: Bands,
  totals: Totals,
  { place }: Context,
): MakeStrips {
  const keepWithNext = optionalCondition(
    table.keepWithNext,
    false,
    rows.vocabulary,
    place.at('keepWithNext'),
  );
  const breakBefore = optionalCondition(table.breakBefore, false, rows.vocabulary, place.at('breakBefore'));
  const together = compileTemplate(table.keepTogether ?? '', rows.vocabulary, place.at('keepTogether'));
  const { group: grouping } = table;

  return (found, given) => {
    // One scope serves all rows: a copy for each would cost more than the rest of the layout.
    const scope: Record<string, unknown> = { ...given };
    const counted = found.map(({ row, page, blank }): Member => {
      scope.row = row;
      return { row, page, blank, amounts: blank ? undefined : totals.of(scope) };
    });
    const total = totals.sum(counted.map(({ amounts }) => amounts));
    const document = { ...given, documentTotal: { ...(given.documentTotal as Values), ...total } };
    scope.documentTotal = document.documentTotal;
    const strips: Strip[] = [];
    const bind = (bond: number): void => {
      const last = strips.at(-1);
      if (last) last.bond = Math.max(last.bond, bond);
    };
    let running = totals.sum([]);

    for (const members of groupsOf(counted, grouping?.by)) {
      const start = strips.length;
      const groupTotal = grouping && totals.sum(members.map(({ amounts }) => amounts));
      const { row, page } = members[0] as Member;
      const group = grouping && {
        name: row[grouping.by],
        rows: members.filter(({ blank }) => !blank).length,
      };
      const ofGroup = (): Values => ({ row, group, groupTotal, runningTotal: running });
      const heading = bands.groupHeading?.(document, ofGroup(), page);
      if (heading) strips.push({ band: heading, kind: 'group', running, bond: BOND.heading });

      let previousKey = '';
      for (const member of members) {
        const { amounts, blank } = member;
        running = totals.sum([running, amounts]);
        if (grouping?.summary) continue;
        const own = { row: member.row, runningTotal: running };
        const values = Object.assign(scope, own);
        const key = together.render(values).trim();
        if (key !== '' && key === previousKey) bind(BOND.rows);
        previousKey = key;
        const band = bands.rowFor(values)(document, own, member.page);
        strips.push(
          blank
            ? { band: { height: band.height, draw() {} }, kind: 'blank', running, bond: BOND.none }
            : {
                band,
                kind: 'row',
                amounts,
                running,
                bond: keepWithNext(values) ? BOND.rows : BOND.none,
                breakBefore: breakBefore(values),
              },
        );
      }

      const footing = bands.groupFooting?.(document, ofGroup(), page);
      if (footing) {
        if (strips.length > start) bind(BOND.heading);
        strips.push({ band: footing, kind: 'group', running, bond: BOND.none });
      }
      const own = strips.slice(start);
      const [first, last] = [own[0], own.at(-1)];
      if (!first || !last) continue;
      if (grouping?.summary)
        strips[strips.length - 1] = { ...last, amounts: groupTotal, running, bond: BOND.none };
      if (grouping?.keepTogether) for (const strip of own.slice(0, -1)) strip.bond ||= BOND.group;
      // A heading goes to the new page with its first row.
      if (heading && own[1]?.breakBefore) [first.breakBefore, own[1].breakBefore] = [true, false];
      if (grouping?.newPage) (strips[start] as Strip).breakBefore = true;
    }
    return { strips, total };
  };
}

function groupsOf(rows: readonly Member[], by: string | undefined): Member[][] {
  const groups: Member[][] = [];
  for (const member of rows) {
    const current = groups.at(-1);
    if (current && (by === undefined || member.blank || current[0]?.row[by] === member.row[by]))
      current.push(member);
    else if (by === undefined || !member.blank) groups.push([member]);
  }
  return groups;
}
