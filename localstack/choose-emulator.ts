import { dockerAnswers } from './docker.ts';
import type { EmulatorName } from './emulator-record.ts';
import { canInstallLocalStack, LOCALSTACK_NEEDS } from './install-localstack.ts';

/** LocalStack wherever it can run. Without Docker comes first, because that is the way that CI tests. */
export function chooseEmulator(): EmulatorName {
  const asked = process.env.FANFOLD_EMULATOR?.toLowerCase();
  if (asked === 'ministack') return 'MiniStack';
  if (asked === 'docker') return 'LocalStack in Docker';
  if (asked && asked !== 'localstack') {
    throw new Error(
      `FANFOLD_EMULATOR is "${asked}". Set it to localstack, docker or ministack, or leave it unset.`,
    );
  }
  if (canInstallLocalStack()) return 'LocalStack';
  if (dockerAnswers()) return 'LocalStack in Docker';
  const cause = `No Docker engine answers. ${LOCALSTACK_NEEDS}`;
  if (asked) throw new Error(cause);
  console.error(`${cause} MiniStack stands in.`);
  return 'MiniStack';
}
