import type { VNode } from 'preact';
import type { Operation } from '../api/api-types.ts';
import { send } from '../api/request.ts';
import { useMe } from '../shell/me.ts';
import { DialogButton } from '../ui/dialog-button.tsx';
import type { FormValues } from '../ui/filters.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { toast } from '../ui/toasts.tsx';
import { iconOf, useOperations } from './operations.ts';
import { SettingInput, settingsIn } from './setting-input.tsx';

interface Props {
  /** Of the report or the bundle. Absent: the whole intake. */
  readonly name: string | undefined;
  readonly kind?: 'quiet';
  onChange(): void;
}

/** A button for each operation on a report, or on the intake, that suits its state. */
export function ReportButtons({ isPaused, ...props }: Props & { isPaused: boolean }): VNode | null {
  const { everything } = useMe();
  const operations = useOperations('report').filter(({ when }) => when !== (isPaused ? 'running' : 'paused'));
  return props.name || everything ? <Buttons {...props} operations={operations} /> : null;
}

export function BundleButtons(props: Props): VNode {
  return <Buttons {...props} operations={useOperations('bundle')} />;
}

function Buttons({ operations, ...props }: Props & { operations: readonly Operation[] }): VNode {
  return (
    <>
      {operations.map((operation) => (
        <NamedButton key={operation.name} {...props} operation={operation} />
      ))}
    </>
  );
}

function NamedButton({ operation, name, kind, onChange }: Props & { operation: Operation }): VNode {
  const { on, path, button, settings, done = 'Done.' } = operation;
  const title = `${button.verb} ${name ?? 'the intake'}`;
  async function act(values: FormValues): Promise<void> {
    const body = { ...settingsIn(values, operation), report: on === 'report' ? name : undefined };
    const route = path.replace(':bundle', encodeURIComponent(name ?? ''));
    await send('POST', route, { body });
    toast(done);
    onChange();
  }
  return (
    <DialogButton
      kind={kind}
      icon={iconOf(operation)}
      aria-label={title}
      dialog={(close) => (
        <FormDialog
          title={title}
          verb={button.danger ?? button.verb}
          isDangerous={button.danger !== undefined}
          act={act}
          onClose={close}
        >
          <p>{button.effect}</p>
          {settings.map((setting) => (
            <SettingInput key={setting.name} setting={setting} />
          ))}
        </FormDialog>
      )}
    >
      {name ? button.verb : title}
    </DialogButton>
  );
}
