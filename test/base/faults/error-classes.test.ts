import { expect, it } from 'vitest';
import { FanfoldError } from '../../../shared/base/faults/fanfold-error.ts';
import { Hold } from '../../../shared/base/faults/hold.ts';
import { InputError } from '../../../shared/base/faults/input-error.ts';
import { SendFault } from '../../../shared/base/faults/send-fault.ts';
import { UsageError } from '../../../shared/base/faults/usage-error.ts';
import { ConfigError } from '../../../shared/base/settings/place.ts';
import { ArchiveConflict, NoSuchDocument } from '../../../shared/delivery/archive/archive-faults.ts';
import { NewerVersion } from '../../../shared/delivery/config/publications.ts';
import { MissingObject } from '../../../shared/ports/object-store.ts';
import { Refusal } from '../../../shared/services/access/refusal.ts';
import { sources } from '../../support/sources.ts';

it('derives every error class from FanfoldError', () => {
  const declaration = /\bclass\s+(\w*)[^{;]*?\bextends\s+([\w.]*(?:Error|Exception))\b/g;
  const direct = sources().flatMap(([, source]) =>
    [...source.matchAll(declaration)].map(([, own, base]) => ({ own, base })),
  );
  const ours = direct.map(({ own }) => own);
  expect(direct.filter(({ base }) => !ours.includes(base))).toEqual([{ own: 'FanfoldError', base: 'Error' }]);
});

it.each([
  [new Hold('x'), 'Hold', 'held', Error],
  [new InputError('x'), 'InputError', 'spool-unreadable', Error],
  [new UsageError('x'), 'UsageError', 'wrong-usage', Error],
  [new ConfigError(['x']), 'ConfigError', 'config-invalid', UsageError],
  [new NoSuchDocument('x'), 'NoSuchDocument', 'not-found', UsageError],
  [new ArchiveConflict('x'), 'ArchiveConflict', 'conflict', UsageError],
  [new NewerVersion('x'), 'NewerVersion', 'conflict', UsageError],
  [new MissingObject('x'), 'MissingObject', 'not-found', Error],
  [new SendFault('unknown', 'x'), 'SendFault', 'send-uncertain', Error],
  [new Refusal(400, 'x'), 'Refusal', 'wrong-usage', Error],
  [new Refusal(401, 'x'), 'Refusal', 'not-signed-in', Error],
  [new Refusal(403, 'x'), 'Refusal', 'not-allowed', Error],
  [new Refusal(413, 'x'), 'Refusal', 'too-large', Error],
])('%s keeps its name and base, and has a code', (error, name, code, base) => {
  expect([error.name, error.code, error instanceof base, error instanceof FanfoldError]).toEqual([
    name,
    code,
    true,
    true,
  ]);
});

it("passes a cause's code on, but not past the outcome of a send", () => {
  const cause = new Hold('x', { code: 'row-missing', details: { key: 'A' } });
  expect(new Hold('y', { cause })).toMatchObject({ code: 'row-missing', details: { key: 'A' } });
  expect(new SendFault('refused', 'y', { cause })).toMatchObject({
    code: 'send-refused',
    details: undefined,
  });
});
