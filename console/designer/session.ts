import { createContext } from 'preact';
import { useContext, useEffect, useMemo, useState } from 'preact/hooks';
import type { CutDocument, Preview } from '../api/api-types.ts';
import { type Loaded, useLoaded } from '../api/use-loaded.ts';
import { type Design, listOf, type ReportSettings, type Settings } from './config-shapes.ts';
import { SETTINGS } from './published.ts';
import { askSample } from './sample-api.ts';
import type { Change, SampleFile, Workspace } from './workspace.ts';
import { type Path, set } from './yaml/edit-yaml.ts';
import { readYaml } from './yaml/read-yaml.ts';

export type Tab = 'Layout' | 'Fields' | 'Delivery' | 'Files';

/** One report being designed against one sample. */
export interface Session {
  readonly workspace: Workspace;
  readonly sample: SampleFile;
  readonly settings: Settings;
  readonly report: ReportSettings;
  readonly reportPath: Path;
  /** Absent while the report is drawn as printed, or by a page definition. */
  readonly designFile: string | undefined;
  readonly design: Design | undefined;
  /** With the design that it was drawn from, which may be older than the one being edited. */
  readonly preview: Loaded<Preview & { design: Design | undefined }>;
  readonly cuts: Loaded<readonly CutDocument[]>;
  /** The chosen entry of an `elements` list. */
  readonly chosen: Path | undefined;
  readonly tab: Tab;
  setTab(tab: Tab): void;
  choose(path: Path | undefined): void;
  goTo(page: number, sheet?: number): void;
  /** The change that sets a key of the report. */
  inReport(path: Path, value: unknown): Change;
}

export const SessionContext = createContext<Session | undefined>(undefined);
export const useSession = (): Session => useContext(SessionContext) as Session;

/** A held key makes many edits; only the last is worth drawing. */
const SETTLE_MILLISECONDS = 40;

function designFileOf({ design }: ReportSettings, { textOf }: Workspace): string | undefined {
  return [design, `designs/${design}`, `designs/${design}.yaml`, `designs/${design}.yml`].find(
    (name) => name && textOf(name) !== undefined,
  );
}

function reportIsGone(): never {
  throw new Error(`${SETTINGS} no longer has this report. Undo, or mend it under Files.`);
}

export function useOpenSession(workspace: Workspace, sample: SampleFile, name: string): Session {
  const { files, version, textOf } = workspace;
  const settings = useMemo(() => readYaml<Settings>(textOf(SETTINGS)) ?? {}, [textOf(SETTINGS)]);
  const index = listOf(settings.reports).findIndex((one) => String(one.name) === name);
  const report = settings.reports?.[index] ?? { name };
  const designFile = designFileOf(report, workspace);
  const designText = designFile && textOf(designFile);
  const design = useMemo(() => readYaml<Design>(designText), [designText]);
  const [place, setPlace] = useState<{ page: number; sheet?: number | undefined }>({ page: 1 });
  const [chosen, setChosen] = useState<Path>();
  const [tab, setTab] = useState<Tab>('Layout');

  const preview = useLoaded(
    async (signal) => {
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MILLISECONDS));
      return {
        ...(await askSample(workspace, sample, 'preview', { report: name, ...place }, signal)),
        design,
      };
    },
    [files, version, sample, name, place],
  );
  // The whole sample is cut only once the preview is back, so that the preview never waits for it.
  const cutBy = JSON.stringify([sample, settings.reports?.[index]]);
  const [settledCutBy, settle] = useState<string>();
  useEffect(() => {
    if (!preview.isLoading && !preview.error) settle(cutBy);
  }, [preview.value]);
  const cuts = useLoaded(
    async (signal) =>
      settledCutBy ? (await askSample(workspace, sample, 'cuts', { report: name }, signal)).documents : [],
    [settledCutBy],
  );
  useEffect(() => {
    if (preview.value?.isExact === false) preview.reload();
  }, [cuts.value]);

  const reportPath = ['reports', index];
  return {
    ...{
      workspace,
      sample,
      settings,
      report,
      reportPath,
      designFile,
      design,
      preview,
      cuts,
      chosen,
      tab,
      setTab,
    },
    choose(path) {
      setChosen(path);
      if (path) setTab('Layout');
    },
    goTo: (page, sheet) => setPlace({ page, sheet }),
    inReport: (path, value) => [SETTINGS, index < 0 ? reportIsGone : set([...reportPath, ...path], value)],
  };
}
