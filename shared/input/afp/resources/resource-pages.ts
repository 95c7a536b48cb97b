import type { Findings } from '../../reading/findings.ts';
import { OBJECT_KINDS } from '../objects/place-object.ts';
import { BEGIN, KIND } from '../structure/field-ids.ts';
import { kindOf, type Structure } from '../structure/structures.ts';
import { type NamedResource, titleOf } from './library.ts';

const TITLES_SHOWN = 5;

/** A file of resources alone is shown as a page for each overlay, page segment and picture in it. */
export function resourcePages(resources: readonly NamedResource[], findings: Findings): Structure[] {
  const pages = resources.flatMap(({ structure }) => {
    const kind = kindOf(structure);
    if (kind === KIND.overlay) return structure;
    const isPicture =
      kind === KIND.segment ||
      (OBJECT_KINDS.includes(kind) && (kind !== KIND.container || resources.length === 1));
    return isPicture ? { ...structure, id: (BEGIN << 8) | KIND.page, parts: [structure] } : [];
  });
  if (pages.length > 0)
    findings.warn('The file has no pages, so each of its overlays and pictures is shown as one.');
  else if (resources.length > 0) {
    const titles = resources
      .slice(0, TITLES_SHOWN)
      .map(({ name, structure }) => titleOf(kindOf(structure), name));
    throw findings.fault(
      `this AFP file has no pages, only resources (${titles.join(', ')}). Put it in the resource folder (--resources) of the spool that needs it.`,
    );
  }
  return pages;
}
