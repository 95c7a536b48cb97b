import { useLayoutEffect, useState } from 'preact/hooks';
import { toast } from '../ui/toasts.tsx';
import type { Published } from './published.ts';
import type { YamlEdit } from './yaml/edit-yaml.ts';

export type Content = { readonly text: string } | { readonly upload: string };
/** The files that differ from the published version, as the API takes them. */
export type Edits = Readonly<Record<string, Content>>;
export type Change = readonly [file: string, how: YamlEdit | Content];

export interface SampleFile {
  readonly id: string;
  readonly name: string;
}

/** What survives a reload of the tab. */
export interface Kept {
  readonly format: 1;
  readonly version: string;
  readonly files: Edits;
  readonly sample?: SampleFile | undefined;
  readonly report?: string | undefined;
}

export interface Workspace extends Kept {
  readonly base: Published;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  textOf(name: string): string | undefined;
  /** All as one step of undo. A run of changes with one `gesture`, such as nudges, is one step too. */
  change(changes: readonly Change[], gesture?: string): void;
  undo(): void;
  redo(): void;
  open(sample?: SampleFile, report?: string): void;
  /** Starts again from another version, with these edits and no history. */
  restart(base: Published, files: Edits): void;
}

interface State extends Pick<Workspace, 'base' | 'files' | 'sample' | 'report'> {
  readonly past: readonly Edits[];
  readonly future: readonly Edits[];
  readonly gesture?: string | undefined;
}

const STORAGE_KEY = 'fanfold.designer';
const MOST_STEPS = 200;

export function keptWork(): Kept | undefined {
  const kept = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? 'null');
  return kept?.format === 1 ? kept : undefined;
}

function textIn({ base, files }: Pick<State, 'base' | 'files'>, name: string): string | undefined {
  const edited = files[name];
  return edited && 'text' in edited ? edited.text : base.texts[name];
}

function changed(state: State, changes: readonly Change[], gesture?: string): State {
  const files: Record<string, Content> = { ...state.files };
  for (const [name, how] of changes) {
    const content = typeof how === 'function' ? { text: how(textIn({ ...state, files }, name) ?? '') } : how;
    if ('text' in content && content.text === state.base.texts[name]) delete files[name];
    else files[name] = content;
  }
  if (JSON.stringify(files) === JSON.stringify(state.files)) return state;
  const past =
    gesture && gesture === state.gesture ? state.past : [...state.past.slice(-MOST_STEPS), state.files];
  return { ...state, files, past, future: [], gesture };
}

function stepped(state: State, from: 'past' | 'future', to: 'past' | 'future'): State {
  const files = state[from].at(-1);
  return files
    ? {
        ...state,
        files,
        [from]: state[from].slice(0, -1),
        [to]: [...state[to], state.files],
        gesture: undefined,
      }
    : state;
}

export function useWorkspace(first: Published, kept: Kept | undefined): Workspace {
  const [state, setState] = useState<State>({ files: {}, ...kept, base: first, past: [], future: [] });
  const { base, files, sample, report } = state;
  const keep: Kept = { format: 1, version: base.version, files, sample, report };
  useLayoutEffect(
    () => sessionStorage.setItem(STORAGE_KEY, JSON.stringify(keep)),
    [base, files, sample, report],
  );
  return {
    ...keep,
    base,
    canUndo: state.past.length > 0,
    canRedo: state.future.length > 0,
    textOf: (name) => textIn(state, name),
    change: (changes, gesture) =>
      setState((last) => {
        try {
          return changed(last, changes, gesture);
        } catch (error) {
          toast((error as Error).message);
          return last;
        }
      }),
    undo: () => setState((last) => stepped(last, 'past', 'future')),
    redo: () => setState((last) => stepped(last, 'future', 'past')),
    open: (next, name) => setState((last) => ({ ...last, sample: next, report: name })),
    restart: (next, edits) =>
      setState((last) => ({ ...last, base: next, files: edits, past: [], future: [] })),
  };
}
