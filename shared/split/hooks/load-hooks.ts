import type { ConfigFiles } from '../../base/settings/config-files.ts';
import { FolderFiles } from '../../base/settings/folder-files.ts';
import type { Dialect, TemplateFunction } from '../../base/templates/dialect.ts';
import type { Values } from '../../base/templates/template.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';
import { bundleHooks, HOOKS_FILE } from './bundle-hooks.ts';
import { admitHookCode, threadsFor } from './hook-code.ts';
import { type HookManifest, manifestOf } from './hook-manifest.ts';

interface HookedConfig {
  readonly files: ConfigFiles;
  readonly settings: Omit<Dialect, 'functions'> & { readonly reports: readonly { readonly name: string }[] };
}

export interface LoadedHooks {
  /** The hook functions, with the configuration's locale and decimal mark. */
  readonly dialect: Dialect;
  /** Adds `hook`, if the report has hook values. */
  extend(vocabulary: Vocabulary, report: string): Vocabulary;
  /** One document's values, with `hook` added. Throws `Hold`. */
  compute(values: Values, report: string): Promise<Values>;
}

const MANIFEST_FILE = '.hooks.json';
const loaded = new WeakMap<ConfigFiles, Promise<LoadedHooks>>();

/** The hooks of a config folder or of a published version; it need not have any. Throws `ConfigError`. */
export function loadHooks(config: HookedConfig): Promise<LoadedHooks> {
  let hooks = loaded.get(config.files);
  if (!hooks) {
    hooks = findManifest(config).then((manifest) => hooksOf(manifest, config));
    hooks.catch(() => loaded.delete(config.files));
    loaded.set(config.files, hooks);
  }
  return hooks;
}

async function findManifest({ files, settings }: HookedConfig): Promise<HookManifest | undefined> {
  if (!(files instanceof FolderFiles)) {
    const published = await files.read(MANIFEST_FILE);
    return published && JSON.parse(Buffer.from(published).toString());
  }
  const bundle = bundleHooks(files.folder);
  if (!bundle) return undefined;
  const reports = settings.reports.map(({ name }) => name);
  const manifest = await manifestOf(bundle, reports, files.show(HOOKS_FILE));
  admitHookCode(bundle);
  files.used.set(MANIFEST_FILE, Buffer.from(JSON.stringify(manifest)));
  return manifest;
}

function hooksOf(manifest: HookManifest | undefined, { settings }: HookedConfig): LoadedHooks {
  const { locale, decimalMark } = settings;
  const dialect: Dialect = { locale, decimalMark, functions: manifest && functionsOf(manifest) };
  const names = new Map(Object.entries(manifest?.values ?? {}));
  return {
    dialect,
    extend(vocabulary, report) {
      const properties = names.get(report);

      // A hook may pass page text through, so its values are trusted no more than the spool's.
      return properties
        ? new Map(vocabulary).set('hook', { origin: 'spool', perDocument: true, properties })
        : vocabulary;
    },
    async compute(values, report) {
      const properties = names.get(report);
      if (!manifest || !properties) return values;
      const thread = threadsFor(manifest).values;
      const hook: Record<string, unknown> = {};
      for (const name of properties)
        hook[name] = await thread.call(['values', report, name], [{ ...values, hook }]);
      return { ...values, hook };
    },
  };
}

function functionsOf(manifest: HookManifest): Record<string, TemplateFunction> {
  return Object.fromEntries(
    manifest.functions.map((name) => [
      name,
      (value: unknown, ...parameters: unknown[]) =>
        threadsFor(manifest).functions.callAndBlock(
          ['functions', name],
          [String(value ?? ''), ...parameters],
        ),
    ]),
  );
}
