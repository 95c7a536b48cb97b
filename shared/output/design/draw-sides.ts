import { Hold } from '../../base/faults/hold.ts';
import type { Values } from '../../base/templates/template.ts';
import { Canvas } from './canvas.ts';
import type { Design, PageDesign } from './design.ts';
import type { OpenDocument, PageData } from './open-document.ts';

/** One side of a sheet, drawn. */
export interface Side {
  readonly canvas: Canvas;
  /** When both sides are printed, it must not fall on a back. */
  readonly front: boolean;
}

/** One part of a set, with its own variables. */
interface Part {
  readonly values: Values;
  readonly variables: Record<string, unknown>;
}

/** The document's sides in order: the cover, then for each part its pages with their backs and its appendix. */
export async function* drawSides(design: Design, document: OpenDocument): AsyncIterable<Side> {
  const { session, first } = document;

  function restart(part: Part, data: PageData, scope?: 'page'): Part {
    for (const variable of design.variables) {
      if (scope && variable.scope !== scope) continue;
      part.variables[variable.name] = variable.start({ ...data.values, ...part.values });
    }
    return part;
  }

  function draw(page: PageDesign, { source, values }: PageData, part: Part): Canvas | undefined {
    const { width, height } = page;
    const { number: pageNumber } = values.page as { number: number };
    const { variables } = part;
    const surface = { width, height, pageNumber, variables, steps: 0, operations: [], bookmarks: [] };
    const canvas = new Canvas(session, session.tracing ? { ...surface, trace: [] } : surface, {
      source,
      values: { ...values, ...part.values },
    });
    if (!page.wanted(canvas.values)) return undefined;
    page.draw(canvas);
    return canvas;
  }

  function* added(pages: readonly PageDesign[], data: PageData, part: Part): Iterable<Side> {
    let front = true;
    for (const page of pages) {
      const canvas = draw(page, data, part);
      if (!canvas) continue;
      yield { canvas, front };
      front = false;
    }
  }

  const names = design.parts
    ?.filter(({ wanted }) => wanted(first.values))
    .map(({ name }) => name.render(first.values));
  const sets: Values[] = names?.map((name, index) => ({ part: { name, number: index + 1 } })) ?? [{}];
  if (!sets[0])
    throw new Hold('No entry of the design\'s "parts" applies to this document. Leave one without "when".', {
      code: 'design-failed',
    });
  const start = (values: Values): Part => restart({ values, variables: {} }, first);

  yield* added(design.cover, first, start(sets[0]));
  for (const run of design.collate ? sets.map((each) => [each]) : [sets]) {
    const parts = run.map(start);
    let last: PageData | undefined;
    for await (const data of document.pages()) {
      for (const part of parts) {
        const canvas = draw(design.main, data, restart(part, data, 'page')) as Canvas;
        const [back] = added(design.back, data, part);
        yield { canvas, front: !last || !!back || parts.length > 1 };
        if (back) yield { ...back, front: false };
      }
      last = data;
    }
    for (const part of parts) yield* added(design.appendix, last ?? first, part);
  }
}
