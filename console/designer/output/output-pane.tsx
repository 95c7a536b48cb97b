import { FileImage, FileX, Image, Minus, QrCode, Square, Type } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Sheet } from '../../api/api-types.ts';
import type { ApiError } from '../../api/request.ts';
import { useAction } from '../../api/use-action.ts';
import { useLoaded } from '../../api/use-loaded.ts';
import { Button } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { FileButton, takesDrops } from '../../ui/file-button.tsx';
import { ErrorNotice, Notice } from '../../ui/notice.tsx';
import { Pager } from '../../ui/pager.tsx';
import { openPdf, PdfCanvas } from '../../ui/pdf-canvas.tsx';
import { keysOf } from '../config-shapes.ts';
import { useSession } from '../session.ts';
import { useZoom } from '../zoom.tsx';
import { addElement, addPicture } from './add-element.ts';
import { ElementBox } from './element-box.tsx';
import { MILLIMETRE } from './geometry.ts';

/** The answer to a mistake in the files, which trying again does not mend. */
const MISTAKE = 422;

export function OutputPane(): VNode {
  const session = useSession();
  const { preview, report, designFile, goTo } = session;
  const { page = 1, sheet, held, key, warnings = [] } = preview.value ?? {};
  const zoom = useZoom('output');
  const upload = useAction((file: File, at?: string[]) => addPicture(session, file, at));
  const add = (entry: Record<string, object>) => (): void => addElement(session, entry);
  const right = `${Math.round((designFile && sheet ? sheet.width / MILLIMETRE : 210) - 40)}mm`;
  const code = `{{ ${keysOf(report)[0] ?? 'document.number'} }}`;

  function drop(file: File, { clientX, clientY }: DragEvent): void {
    const paper = zoom.ref.current?.querySelector('.paper')?.getBoundingClientRect();
    const at =
      paper &&
      sheet &&
      [clientX - paper.left, clientY - paper.top].map(
        (pixels) => `${Math.max(0, Math.round((pixels * sheet.width) / paper.width / MILLIMETRE))}mm`,
      );
    upload.run(file, at);
  }
  return (
    <section class="pane" aria-label="Output" aria-busy={preview.isLoading} {...takesDrops(drop)}>
      <div class="pane-bar">
        <h2>Output</h2>
        <span class="muted cut-short">{key}</span>
        <span class="spacer" />
        {zoom.buttons}
        {sheet && (
          <Pager
            what="sheet"
            number={sheet.number}
            count={sheet.count}
            goTo={(number) => goTo(page, number)}
          />
        )}
      </div>
      <fieldset class="add-bar" disabled={report.design !== undefined && !designFile}>
        <legend class="unseen">Add to the page</legend>
        <Button
          kind="quiet"
          icon={Type}
          onClick={add({ text: { value: 'Your text', at: ['80mm', '20mm'], size: 14 } })}
        >
          Text
        </Button>
        <FileButton
          kind="quiet"
          icon={Image}
          accept=".png,.jpg,.jpeg"
          isBusy={upload.isBusy}
          onFile={upload.run}
        >
          Logo
        </FileButton>
        <FileButton kind="quiet" icon={FileImage} accept=".pdf" onFile={upload.run}>
          Letterhead
        </FileButton>
        <Button
          kind="quiet"
          icon={QrCode}
          onClick={add({ barcode: { type: 'qrcode', value: code, at: [right, '10mm'], width: '25mm' } })}
        >
          Barcode
        </Button>
        <Button
          kind="quiet"
          icon={Square}
          onClick={add({
            box: { at: ['80mm', '12mm'], width: '50mm', height: '20mm', border: { color: 'gray' } },
          })}
        >
          Box
        </Button>
        <Button
          kind="quiet"
          icon={Minus}
          onClick={add({ line: { from: ['15mm', '38mm'], to: ['195mm', '38mm'] } })}
        >
          Line
        </Button>
      </fieldset>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div ref={zoom.ref} class="pane-body output-body" tabIndex={0}>
        {sheet && <Paper sheet={sheet} width={zoom.width} />}
        {preview.value && !sheet && (
          <EmptyState icon={FileX} title="Nothing is drawn">
            {held ? 'The reason is below.' : 'The report leaves this page out.'}
          </EmptyState>
        )}
      </div>
      <div class="output-notices">
        <ErrorNotice
          error={preview.error ?? upload.error}
          onRetry={
            preview.error && (preview.error as ApiError).status !== MISTAKE ? preview.reload : undefined
          }
        />
        {!preview.error && held && <Notice tone="warning">This document would be held: {held}</Notice>}
        {!preview.error && warnings.slice(0, 3).map((warning) => <Notice key={warning}>{warning}</Notice>)}
      </div>
    </section>
  );
}

function Paper({ sheet, width }: { sheet: Sheet; width: number }): VNode {
  const { designFile, chosen, preview } = useSession();
  const { value: pdf, error } = useLoaded(
    () => openPdf(Uint8Array.from(atob(sheet.pdf), (byte) => byte.charCodeAt(0))),
    [sheet.pdf],
  );
  useEffect(() => () => void pdf?.destroy(), [pdf]);
  // What covers the whole page would catch every click, so it is chosen from the list.
  const handles = sheet.elements.filter(
    ({ origin, kind }) =>
      origin.file === designFile &&
      kind !== 'watermark' &&
      (kind !== 'overlay' || String(origin.path.slice(0, -1)) === String(chosen)),
  );
  return (
    <div
      class={preview.error ? 'paper stale' : 'paper'}
      style={{ width: `${width}px`, aspectRatio: `${sheet.width} / ${sheet.height}` }}
    >
      {pdf && <PdfCanvas pdf={pdf} page={1} width={width} label={`Sheet ${sheet.number} of the output`} />}
      <ErrorNotice error={error} />
      {handles.map(
        ({ origin, box }) =>
          box && (
            <ElementBox key={String(origin.path)} path={origin.path} box={box} scale={width / sheet.width} />
          ),
      )}
    </div>
  );
}
