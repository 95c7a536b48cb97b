import { wildcard } from '../../base/text/wildcard.ts';
import type { Role } from '../../delivery/config/access-settings.ts';
import { JOB_LOG_TYPE } from '../../delivery/job-logs/archived-job-log.ts';

/** Roles say what somebody may do, and grants to what. Types and groups may hold wildcards. */
export interface Rights {
  readonly roles: readonly Role[];
  readonly types: readonly string[];
  readonly groups: readonly string[];
}

export interface Principal extends Rights {
  /** As the audit trail shows it. */
  readonly name: string;
}

/** What a grant is needed for. `everything` stands for data whose kind is not known, or is mixed. */
export type Subject = { readonly type: string } | { readonly group: string } | 'everything';

/** Every role may read. An operator is no designer, and a designer no operator. */
export function hasRole({ roles }: Rights, role: Role): boolean {
  return roles.includes(role) || roles.includes('administrator') || (role === 'reader' && roles.length > 0);
}

export function isGranted(rights: Rights, subject: Subject): boolean {
  if (rights.roles.includes('administrator')) return true;
  if (subject === 'everything') return rights.types.includes('*') && rights.groups.includes('*');
  // Job logs are granted by group, so a grant of all types does not open them.
  if ('type' in subject && subject.type === JOB_LOG_TYPE) return rights.groups.includes('*');
  const [patterns, name] = 'type' in subject ? [rights.types, subject.type] : [rights.groups, subject.group];
  return patterns.some((pattern) => wildcard(pattern)(name));
}

export function isGrantedAll(rights: Rights, subjects: readonly Subject[]): boolean {
  return subjects.every((subject) => isGranted(rights, subject));
}
