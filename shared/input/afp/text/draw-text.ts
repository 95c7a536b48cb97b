import type { Drawing } from '../pages/drawing.ts';
import type { Environment, Scope } from '../pages/environment.ts';
import { CONTROL, ESCAPE, hasStandardLengths, walkControls } from './text-controls.ts';
import { TextPrinter } from './text-printer.ts';

/** Controls count towards a page's limit too, because a page segment can repeat them without end. */
const BYTES_PER_CHARACTER = 8;

/** Draws one presentation text object, which starts at `offset` in its file. */
export function drawText(
  data: Buffer,
  offset: number,
  drawing: Drawing,
  environment: Environment,
  scope: Scope,
): void {
  const printer = new TextPrinter(drawing, environment, scope);
  const { textDefaults } = environment;
  drawing.spend((data.length + (textDefaults?.length ?? 0)) / BYTES_PER_CHARACTER);
  if (textDefaults?.length) {
    const chain = Buffer.concat([ESCAPE, textDefaults]);
    walkControls(chain, (code, start, end) => {
      if (code !== CONTROL.text) printer.perform(chain, code, start, end);
    });
  }
  const countsOnlyText = scope.isComposite && !hasStandardLengths(data);
  const wrong = walkControls(
    data,
    (code, start, end) => printer.perform(data, code, start, end),
    countsOnlyText,
  );
  printer.finish();
  if (wrong !== undefined) {
    drawing.omit(
      `In the text at byte offset ${offset}, the control ${wrong} bytes in has a wrong length, so the rest is not drawn. Transfer the file again.`,
    );
  }
}
