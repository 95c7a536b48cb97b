import { Newspaper, Pause, Pencil, Play, Plus, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { loadPublished, SETTINGS } from '../designer/published.ts';
import type { YamlEdit } from '../designer/yaml/edit-yaml.ts';
import { inline } from '../designer/yaml/inline.ts';
import { Awaited } from '../ui/awaited.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { DialogButton } from '../ui/dialog-button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Section } from '../ui/section.tsx';
import { StateBadge } from '../ui/state-badge.tsx';
import { toast } from '../ui/toasts.tsx';
import {
  addressesOf,
  remove,
  reportsIn,
  type Subscription,
  subscriptionsOf,
  togglePause,
} from './subscription.ts';
import { SubscriptionDialog } from './subscription-dialog.tsx';

const readerOf = ({ report, index, delivery }: Subscription): string =>
  addressesOf(delivery).join(', ') || `By ${report.channels[index]}`;

function periodOf({ delivery: { from, until } }: Subscription): string {
  return from && until ? `${from} to ${until}` : from ? `From ${from}` : until ? `Until ${until}` : 'Always';
}

function stateOf({ delivery: { paused, from = '', until = '~' } }: Subscription): string {
  const today = new Date().toISOString().slice(0, 10);
  return paused ? 'paused' : today < from ? 'waiting' : today > until ? 'expired' : 'active';
}

function pagesOf({ report, delivery: { filter = '' } }: Subscription): VNode {
  const condition = report.filters[filter];
  return (
    <>
      {filter} <small>{condition === undefined ? 'What no other filter takes' : inline(condition)}</small>
    </>
  );
}

const COLUMNS: readonly Column<Subscription>[] = [
  { title: 'Report', kind: 'tight', cell: ({ report }) => report.name },
  { title: 'Pages', cell: pagesOf },
  { title: 'Goes to', cell: readerOf },
  { title: 'Period', kind: 'tight', cell: periodOf },
  { title: 'State', kind: 'tight', cell: (one) => <StateBadge state={stateOf(one)} /> },
];

/** Edits fanfold.yaml in place, so its comments and spacing stay. */
export function Subscriptions(): VNode {
  const loaded = useLoaded(async (signal) => {
    const [published, { channels }] = await Promise.all([
      loadPublished(),
      request('GET /config/settings', { signal }),
    ]);
    return { ...published, channels };
  }, []);
  const text = loaded.value?.texts[SETTINGS];
  const reports = reportsIn(text, loaded.value?.channels ?? []);
  const rows = reports.flatMap(subscriptionsOf);
  async function publish(edit: YamlEdit): Promise<void> {
    const body = { basedOn: loaded.value?.version ?? '', files: { [SETTINGS]: { text: edit(text ?? '') } } };
    await request('POST /config/publish', { body }).finally(loaded.reload);
    toast('Published. It applies to spools that arrive from now on.');
  }
  const form =
    (old?: Subscription) =>
    (close: () => void): VNode => (
      <SubscriptionDialog reports={reports} old={old} publish={publish} onClose={close} />
    );
  const asking =
    (verb: string, one: Subscription, edit: YamlEdit, effect: string) =>
    (close: () => void): VNode => (
      <FormDialog
        title={`${verb} ${one.delivery.filter} for ${readerOf(one)}`}
        verb={verb}
        isDangerous={verb === 'Remove'}
        act={() => publish(edit)}
        onClose={close}
      >
        <p>{effect}</p>
      </FormDialog>
    );
  function actionsOf(one: Subscription): VNode {
    const { paused, filter } = one.delivery;
    const [verb, effect] = paused
      ? ['Resume', 'Its pages are sent again, from the next spool on.']
      : ['Pause', 'Its pages are left out, and go to nobody else in its place.'];
    const warning =
      'Pages that no other subscription takes then go to the reader of the remainder, or are held. To stop sending them, pause it instead.';
    return (
      <div class="row">
        <DialogButton
          kind="quiet"
          icon={paused ? Play : Pause}
          label={`${verb} ${filter}`}
          dialog={asking(verb, one, togglePause(one), effect)}
        />
        <DialogButton kind="quiet" icon={Pencil} label={`Edit ${filter}`} dialog={form(one)} />
        <DialogButton
          kind="quiet"
          icon={Trash2}
          label={`Remove ${filter}`}
          dialog={asking('Remove', one, remove(one), warning)}
        />
      </div>
    );
  }
  const adding = (
    <DialogButton kind="primary" icon={Plus} disabled={reports.length === 0} dialog={form()}>
      Add a subscription
    </DialogButton>
  );
  return (
    <Section title="Subscriptions" actions={adding}>
      <Awaited loaded={loaded}>
        {() =>
          rows.length > 0 ? (
            <DataTable
              label="Subscriptions"
              rows={rows}
              columns={[...COLUMNS, { title: 'Actions', kind: 'actions', cell: actionsOf }]}
            />
          ) : (
            <EmptyState icon={Newspaper} title="Nobody has a subscription">
              A subscription sends somebody only their own pages of a report, such as one region's.
            </EmptyState>
          )
        }
      </Awaited>
    </Section>
  );
}
