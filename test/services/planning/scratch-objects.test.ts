import { describe, onTestFinished } from 'vitest';
import { ScratchObjects } from '../../../shared/services/planning/scratch-objects.ts';
import { objectStoreContract } from '../../ports/contracts/object-store.ts';

describe("a dry run's objects", () =>
  objectStoreContract(() => {
    const objects = new ScratchObjects();
    onTestFinished(() => objects.close());
    return objects;
  }));
