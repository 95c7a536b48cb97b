// `fanfold/hooks`: the types for the hooks.ts of a config folder.

export type { HookDocument, Hooks, HookValue } from '../shared/split/hooks/hooks.ts';
