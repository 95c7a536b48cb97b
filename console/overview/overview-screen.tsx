import type { VNode } from 'preact';
import { usePaged } from '../api/use-paged.ts';
import { useRefresh } from '../api/use-refresh.ts';
import { UploadButton } from '../jobs/upload-button.tsx';
import { useMe } from '../shell/me.ts';
import { Page } from '../ui/page.tsx';
import { Attention } from './attention.tsx';
import { Bundles } from './bundles.tsx';
import { Volumes } from './volumes.tsx';
import './overview.css';

const JOBS_SHOWN = 8;

export function OverviewScreen(): VNode {
  const needs = usePaged('GET /attention', { query: { limit: JOBS_SHOWN } }, ({ jobs }) => jobs);
  useRefresh(needs, false);
  const { roles, everything } = useMe();
  return (
    <Page title="Overview" actions={<UploadButton />}>
      <Attention needs={needs} />
      <Volumes needs={needs} />
      {roles.includes('operator') && everything && <Bundles />}
    </Page>
  );
}
