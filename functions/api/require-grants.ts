import { isGranted, type Principal, type Subject } from '../../shared/services/access/principal.ts';
import { Refusal } from '../../shared/services/access/refusal.ts';

export function requireGrants(principal: Principal, subjects: readonly Subject[]): void {
  const missing = subjects.find((subject) => !isGranted(principal, subject));
  if (missing === undefined) return;
  throw new Refusal(403, `This needs a grant for ${describe(missing)}. Ask an administrator.`);
}

function describe(subject: Subject): string {
  if (subject === 'everything') return 'all document types and job groups';
  return 'type' in subject ? `the document type "${subject.type}"` : `the job group "${subject.group}"`;
}
