import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, type Metafile, type Plugin } from 'esbuild';

/** CommonJS packages inside an ES bundle still call `require` for Node's own modules. */
const PROVIDE_REQUIRE =
  "import { createRequire as bundleRequire } from 'node:module'; const require = bundleRequire(import.meta.url);";

const FONT_READER = 'shared/page/drawing/bundled-fonts.ts';
const FILE_BESIDE = /new URL\(["']\.\/([^"']+)["'], import\.meta\.url\)/g;

/** `z` brings zod's messages in some fifty languages. English is imported by itself. */
const ENGLISH_ONLY: Plugin = {
  name: 'english-only',
  setup({ onLoad }): void {
    onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({ contents: 'export {};' }));
  },
};

export const FUNCTION_NAMES: readonly string[] = readdirSync('functions').filter((name) =>
  existsSync(`functions/${name}/handler.ts`),
);

/** Bundles functions/NAME/handler.ts into `outdir`, with all the code and data that it can reach. */
export async function bundleFunction(name: string, outdir: string): Promise<Metafile> {
  const { metafile } = await build({
    entryPoints: { index: `functions/${name}/handler.ts` },
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'esm',
    // What `import()` loads stays in files of its own, unread until then. So nothing need be left out.
    splitting: true,
    // Only the SDK's ES modules let unused commands be left out.
    mainFields: ['module', 'main'],
    // ssh2 works without its native addons, but reads __dirname as it loads.
    external: ['cpu-features', '*.node'],
    define: { __dirname: 'import.meta.dirname' },
    banner: { js: PROVIDE_REQUIRE },
    plugins: [ENGLISH_ONLY],
    metafile: true,
    logLevel: 'error',
  });
  const carried = Object.values(metafile.outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((input) => inputs[input]?.bytesInOutput),
  );
  if (carried.includes(FONT_READER)) cpSync('fonts', `${outdir}/fonts`, { recursive: true });
  for (const [name, file] of dataFilesOf(carried)) cpSync(file, join(outdir, name));
  return metafile;
}

/** The files that modules read from beside themselves, by name. The bundler leaves them behind. */
function dataFilesOf(modules: readonly string[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const module of modules.filter(existsSync)) {
    for (const [, name = ''] of readFileSync(module, 'utf8').matchAll(FILE_BESIDE)) {
      const file = join(dirname(module), name);
      if (!existsSync(file)) continue;
      const other = files.get(name) ?? file;
      if (other !== file) throw new Error(`${file} and ${other} would have the same name in the bundle.`);
      files.set(name, file);
    }
  }
  return files;
}
