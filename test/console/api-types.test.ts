import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openApiDocument } from '../../functions/api/openapi.ts';
import { ROUTES } from '../../functions/api/routes.ts';
import { typesOfApi } from '../../scripts/api-types/types-of-api.ts';
import { ROOT } from '../support/fanfold.ts';
import { scratch } from '../support/scratch.ts';

it("keeps the console's types as the API has them (if not: npx tsx scripts/api-types.ts)", () => {
  expect(readFileSync(join(ROOT, 'console/api/api-types.ts'), 'utf8')).toBe(
    typesOfApi(openApiDocument(ROUTES)),
  );
});

it('does not compile the console against an API that lacks what it uses', () => {
  const changed = JSON.parse(
    JSON.stringify(openApiDocument(ROUTES))
      .replaceAll('"configVersion"', '"rulesVersion"')
      .replaceAll('"name":"spool"', '"name":"spoolName"')
      .replaceAll('"edits"', '"changes"')
      .replace('"/api/bundles"', '"/api/heaps"'),
  );
  const copy = scratch();
  for (const name of ['console', 'tsconfig.json', 'package.json'])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  writeFileSync(join(copy, 'console/api/api-types.ts'), typesOfApi(changed));
  const tsc = [join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', 'console'];
  const { stdout } = spawnSync(process.execPath, tsc, { cwd: copy, encoding: 'utf8' });
  // A field of an answer, a query parameter, a route, and a field of a body.
  expect([...new Set(stdout.match(/^console\/[^(]+/gm))].sort()).toEqual([
    'console/jobs/job-screen.tsx',
    'console/jobs/jobs-screen.tsx',
    'console/overview/bundles.tsx',
    'console/recipients/table.ts',
  ]);
});
