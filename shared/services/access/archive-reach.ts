import type { Reach, TypeGrant } from '../../delivery/archive/reach.ts';
import { knownTypes } from '../../delivery/archive/search/query.ts';
import { JOB_LOG_TYPE } from '../../delivery/job-logs/archived-job-log.ts';
import type { Home } from '../../ports/home.ts';
import { currentRules } from '../archive/current-rules.ts';
import { isGranted, type Rights } from './principal.ts';

/** Somebody's grants, as the archive takes them. */
export async function reachOf(home: Home, rights: Rights): Promise<Reach> {
  if (isGranted(rights, 'everything')) return 'all';
  const known = await knownTypes(home.table, await currentRules(home), 'all');
  const types = [...known.keys()].filter((type) => isGranted(rights, { type })).map((type) => ({ type }));
  const groups = isGranted(rights, { type: JOB_LOG_TYPE }) ? [] : rights.groups;
  return [...types, ...groups.map(groupGrant)];
}

function groupGrant(group: string): TypeGrant {
  const test = /[*?]/.test(group) ? { patterns: { group } } : { keys: { group: [group] } };
  return { type: JOB_LOG_TYPE, ...test };
}
