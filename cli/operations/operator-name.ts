import { userInfo } from 'node:os';

/** The account that runs this command, for the audit trail. Containers may have none. */
export function operatorName(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    return undefined;
  }
}
