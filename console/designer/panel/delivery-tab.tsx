import { Archive, Folder, Mail, Send, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../../ui/button.tsx';
import { keysOf, listOf, nameFrom, type Values } from '../config-shapes.ts';
import { SETTINGS } from '../published.ts';
import { useSession } from '../session.ts';
import { append, type Path, set } from '../yaml/edit-yaml.ts';
import { asWritten } from '../yaml/inline.ts';
import { inWords } from './element-titles.ts';
import { EmailDialog } from './email-dialog.tsx';
import { SettingInput } from './setting-input.tsx';
import { SettingsForm, useSchemas } from './settings-form.tsx';

const ICONS = { email: Mail, file: Folder, archive: Archive };
const MAIN = ['to', 'subject', 'body', 'path', 'type', 'keys', 'url', 'host', 'queue'];

export function DeliveryTab(): VNode {
  const { settings, report, reportPath, preview, workspace, inReport } = useSession();
  const schemas = useSchemas();
  const { properties = {} } = schemas.delivery;
  const [chosen, setChosen] = useState<number>();
  const [isAddingEmail, setAddingEmail] = useState(false);
  const deliveries = listOf(report.deliver);
  const channelOf = (delivery: Values): string =>
    Object.keys(delivery).find((key) => schemas.channels.includes(key)) ?? '';
  const delivery = chosen === undefined ? undefined : deliveries[chosen];
  const channel = delivery ? channelOf(delivery) : '';
  const change = (steps: Path, value: unknown): void =>
    workspace.change([inReport(['deliver', chosen ?? 0, ...steps], value)]);
  const add = (entry: Values) => (): void => {
    workspace.change([[SETTINGS, append([...reportPath, 'deliver'], entry)]]);
    setChosen(deliveries.length);
  };
  const type = nameFrom(String(report.name)) || 'documents';
  return (
    <>
      <ul class="pick-list" aria-label="Deliveries">
        {deliveries.map((one, at) => {
          const name = channelOf(one);
          const Icon = ICONS[name as keyof typeof ICONS] ?? Send;
          return (
            <li key={`${at} ${name}`}>
              <button
                type="button"
                aria-pressed={at === chosen}
                onClick={() => setChosen(at === chosen ? undefined : at)}
              >
                <Icon size={14} aria-hidden="true" />
                {inWords(name)}
                <small class="cut-short">
                  {[Object.values(one[name] ?? {})[0]].flat().map(asWritten).join(', ')}
                </small>
                {one.when !== undefined && <span class="badge info">if</span>}
              </button>
            </li>
          );
        })}
      </ul>
      <div class="panel-part">
        <fieldset class="row" aria-label="Add a delivery">
          <Button icon={Mail} aria-label="Add email" onClick={() => setAddingEmail(true)}>
            Email
          </Button>
          <Button
            icon={Folder}
            aria-label="Add file"
            onClick={add({ file: { path: `${type}/{{ job.id }}/` } })}
          >
            File
          </Button>
          <Button
            icon={Archive}
            aria-label="Add archive"
            onClick={add({ archive: { type, keys: keysOf(report).length > 0 ? keysOf(report) : undefined } })}
          >
            Archive
          </Button>
        </fieldset>
        <h3>This document goes to</h3>
        <ul class="destinations" aria-label="Destinations">
          {preview.value?.deliveries.map(({ name, channel: by, destination, omitted }) => (
            <li key={name}>
              <span class="badge">{by}</span> {destination ?? <span class="muted">Left out: {omitted}</span>}
            </li>
          ))}
          {preview.value?.deliveries.length === 0 && <li class="muted">Nobody: it is held, or left out.</li>}
        </ul>
      </div>
      {delivery && (
        <div key={chosen} class="panel-part">
          <div class="part-heading">
            <h3>{inWords(channel)}</h3>
            <Button
              kind="quiet"
              icon={Trash2}
              label="Remove"
              disabled={deliveries.length === 1}
              onClick={() => change([], undefined)}
            />
          </div>
          {channel === 'email' && (
            <SettingInput
              name="sender"
              schema={{ type: 'string', description: 'For all reports.' }}
              value={settings.sender}
              onChange={(value) => workspace.change([[SETTINGS, set(['sender'], value)]])}
            />
          )}
          <SettingsForm
            schema={properties[channel]}
            values={(delivery[channel] ?? {}) as Values}
            main={MAIN}
            onChange={(path, value) => change([channel, ...path], value)}
          />
          <h3>When, and in what form</h3>
          <SettingsForm
            schema={{ properties }}
            values={delivery}
            main={['when', 'hold']}
            hidden={Object.keys(properties).filter((key) => channelOf({ [key]: true }))}
            onChange={change}
          />
        </div>
      )}
      {isAddingEmail && (
        <EmailDialog onAdded={() => setChosen(deliveries.length)} onClose={() => setAddingEmail(false)} />
      )}
    </>
  );
}
