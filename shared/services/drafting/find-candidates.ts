import type { Page } from '../../page/model/page.ts';
import { type Candidate, filledIn, type Proposal, tryOut } from './candidate.ts';
import { findInXml } from './find-in-xml.ts';
import { findIndexed } from './find-indexed.ts';
import { findLabelled } from './find-labelled.ts';
import { findPlaced, isInColumn } from './find-placed.ts';
import { EMAIL } from './value-kind.ts';

/** Every place that might be a field, with its values. Of two that read the same, the labelled one is kept. */
export function findCandidates(pages: readonly Page[]): Candidate[] {
  const proposals: Proposal[] = pages[0]?.tree
    ? findInXml(pages)
    : [
        ...findIndexed(pages),
        ...findLabelled(pages).map((proposal) => markColumnTitle(proposal, pages)),
        { label: 'email', settings: { pattern: `(${EMAIL})` } },
        ...findPlaced(pages),
      ];
  const labelledReadings = new Set<string>();
  return proposals
    .map((proposal) => tryOut(proposal, pages))
    .filter((candidate) => {
      const reading = candidate.values.join('\n');
      const isNew =
        !(candidate.settings.line || candidate.settings.pattern) || !labelledReadings.has(reading);
      labelledReadings.add(reading);
      return isNew && filledIn(candidate).length > 0;
    });
}

/** A label above a value may only be the title of a column of details. */
function markColumnTitle(proposal: Proposal, pages: readonly Page[]): Proposal {
  const { after = '', offset } = proposal.settings;
  if (!offset) return proposal;
  const isTitle = pages.some((page) => {
    const at = page.lines.findIndex((text) => text.includes(after));
    const start = (page.lines[at]?.indexOf(after) ?? 0) + offset.columns;
    return at >= 0 && isInColumn([page], at + 2, start, after.length - offset.columns);
  });
  return { ...proposal, isRepeated: proposal.isRepeated || isTitle };
}
