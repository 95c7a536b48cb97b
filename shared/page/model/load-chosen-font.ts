import type { Font } from '../drawing/font.ts';
import { loadStandardFont } from '../drawing/load-standard-font.ts';
import { shapedFont } from '../drawing/shaped-font.ts';
import type { FontChoice } from './composition.ts';
import type { Resource } from './resource.ts';

/** Throws `UsageError` if the choice's font file cannot be used. */
export async function loadChosenFont(choice: FontChoice, resources: readonly Resource[]): Promise<Font> {
  const { family, bold, italic, file, shapes } = choice;
  if (file) {
    const { loadFont } = await import('../drawing/load-font.ts');
    return resourceWithId(resources, file).decodeOnce('font', (bytes) =>
      loadFont(bytes, 'A font of the spool'),
    );
  }
  const standard = await loadStandardFont(family, { bold, italic });
  if (!shapes) return standard;
  return resourceWithId(resources, shapes).decodeOnce(`${standard.standard?.name}`, (bytes) =>
    shapedFont(`Host-${shapes.slice(0, 8)}`, JSON.parse(bytes.toString()), standard),
  );
}

function resourceWithId(resources: readonly Resource[], id: string): Resource {
  const resource = resources.find((candidate) => candidate.id === id);
  if (!resource) throw new Error(`A page refers to the resource ${id}, and does not carry it.`);
  return resource;
}
