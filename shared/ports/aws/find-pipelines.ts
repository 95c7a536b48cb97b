import type { Output } from '@aws-sdk/client-cloudformation';
import { UsageError } from '../../base/faults/usage-error.ts';
import { outputId, SETTING_NAMES, type SettingName, type StackSettings } from './stack-settings.ts';

export interface Pipeline {
  /** The construct's path in its stack, as far as the outputs tell it. */
  readonly name: string;
  readonly settings: StackSettings;
  isAt(path: string): boolean;
}

interface Place {
  readonly pipeline: string;
  readonly setting: SettingName;
}

/** The pipelines of one stack. AWS returns each output's description; LocalStack returns only its key. */
export function findPipelines(outputs: readonly Output[]): Pipeline[] {
  const described = gather(outputs, placeByDescription);
  if (described.length > 0)
    return described.map(([name, settings]) => ({ name, settings, isAt: (path) => path === name }));
  return (
    gather(outputs, placeByKey)
      // The stack's owner may have a BUCKET or a TABLE too.
      .filter(([, settings]) => settings.FANFOLD_SECRET_PREFIX?.startsWith('/fanfold/'))
      .map(([name, settings]) => ({ name, settings, isAt: (path) => asInKey(path) === name }))
  );
}

function gather(
  outputs: readonly Output[],
  placeOf: (output: Output) => Place | undefined,
): [string, StackSettings][] {
  const pipelines = new Map<string, StackSettings>();
  for (const output of outputs) {
    const place = placeOf(output);
    if (!place) continue;
    const settings = pipelines.get(place.pipeline) ?? {};
    if (place.setting in settings) {
      throw new UsageError(
        `Two pipelines of the stack have outputs named after "${place.pipeline}". ` +
          'Give them ids that differ in more than punctuation.',
      );
    }
    pipelines.set(place.pipeline, { ...settings, [place.setting]: output.OutputValue });
  }
  return [...pipelines];
}

function placeByDescription({ Description = '' }: Output): Place | undefined {
  const [, setting, pipeline] = /^(FANFOLD_[A-Z_]+) of (.+)$/.exec(Description) ?? [];
  return setting && pipeline ? { setting: setting as SettingName, pipeline } : undefined;
}

/** A key is the pipeline's path, the output's id and a hash. A construct named `Default` leaves only the id. */
function placeByKey({ OutputKey = '' }: Output): Place | undefined {
  for (const setting of SETTING_NAMES) {
    const id = asInKey(outputId(setting));
    const found = new RegExp(`^(?:(.+)${id}[0-9A-F]{8}|${id})$`).exec(OutputKey);
    if (found) return { setting, pipeline: found[1] ?? 'Default' };
  }
  return undefined;
}

function asInKey(path: string): string {
  return path.replace(/[^A-Za-z0-9]/g, '');
}
