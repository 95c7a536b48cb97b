import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../../api/use-action.ts';
import { useLoaded } from '../../api/use-loaded.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Field } from '../../ui/field.tsx';
import { ErrorNotice } from '../../ui/notice.tsx';
import { SETTINGS } from '../published.ts';
import { askSample } from '../sample-api.ts';
import type { SampleFile, Workspace } from '../workspace.ts';

const NO_KEY = 'none';
const focus = (input: HTMLInputElement | null): void => input?.focus();

export function DraftDialog({
  workspace,
  sample,
  onClose,
}: {
  workspace: Workspace;
  sample: SampleFile;
  onClose(): void;
}): VNode {
  const { value: draft, error } = useLoaded(
    (signal) => askSample(workspace, sample, 'draft', {}, signal),
    [],
  );
  const [report, setReport] = useState<string>();
  const [key, setKey] = useState<string>();
  const accept = useAction(async () => {
    const { name, settings } = await askSample(workspace, sample, 'draft', {
      report: report?.trim(),
      key,
    });
    // Not a step of undo: the editor would be left without its report.
    workspace.restart(workspace.base, { ...workspace.files, [SETTINGS]: { text: settings } });
    workspace.open(sample, name);
  });
  const choice = (name: string, title: VNode | string, why: string): VNode => (
    <label key={name} class="choice">
      <input
        type="radio"
        name="key"
        checked={name === (key ?? draft?.key?.name ?? NO_KEY)}
        onChange={() => setKey(name)}
      />
      <span>
        <strong>{title}</strong>
        <small>{why}</small>
      </span>
    </label>
  );
  return (
    <Dialog
      title={`A draft from ${sample.name}`}
      isWide
      onClose={onClose}
      onSubmit={accept.run}
      actions={
        <Button type="submit" kind="primary" disabled={!draft} isBusy={accept.isBusy}>
          Accept the draft
        </Button>
      }
    >
      <ErrorNotice error={error ?? accept.error} />
      {!draft && !error && <p role="status">Studying the pages…</p>}
      {draft && (
        <>
          <Field label="Name of the report">
            <input
              ref={focus}
              required
              maxLength={100}
              value={report ?? draft.name}
              onInput={(event) => setReport(event.currentTarget.value)}
            />
          </Field>
          <fieldset class="choices">
            <legend>Start a new document where this changes</legend>
            {[...(draft.key ? [draft.key] : []), ...draft.runnersUp].map((guess) =>
              choice(
                guess.name,
                <>
                  {guess.name} <code>{guess.examples.join(', ')}</code>{' '}
                  {guess === draft.key && <span class="badge good">Best guess</span>}
                </>,
                `${guess.asKey?.reasons.join('; ')}.`.replace(/^./, (first) => first.toUpperCase()),
              ),
            )}
            {choice(NO_KEY, 'No key', 'You can draw one on the page later.')}
          </fieldset>
          <dl class="guesses">
            {Object.entries({
              'Known by': draft.why.title,
              Fields: draft.fields.map(({ name }) => name).join(', ') || 'None.',
              Email: draft.why.email,
              Columns: draft.why.columns,
              Format: draft.why.format,
            }).flatMap(([topic, text]) => [<dt key={topic}>{topic}</dt>, <dd key={text}>{text}</dd>])}
          </dl>
        </>
      )}
    </Dialog>
  );
}
