import type { Home } from '../../shared/ports/home.ts';
import { AccessLog, newAccessEntry } from '../../shared/services/access/access-log.ts';
import { operatorName } from './operator-name.ts';

/** Enters what a command did in the access audit. */
export function recordChange({ table }: Home, action: string, detail: string): Promise<void> {
  return new AccessLog(table).write({
    ...newAccessEntry(),
    by: operatorName(),
    action,
    outcome: 'done',
    detail,
  });
}
