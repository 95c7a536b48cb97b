import {
  Archive,
  Gauge,
  KeyRound,
  Layers,
  type LucideIcon,
  Mail,
  PenTool,
  ScrollText,
  Users,
} from 'lucide-preact';
import type { AnyComponent } from 'preact';
import { lazy } from 'preact-iso';
import type { Me } from '../api/api-types.ts';

export interface Screen {
  /** Such as `/jobs/:job`. Read the values with `useRoute()`. */
  readonly path: string;
  readonly component: AnyComponent;
  /** Its place in the navigation, if it has one. */
  readonly menu?: { readonly label: string; readonly icon: LucideIcon };
  /** Who is offered it. The API checks for itself. Default: everybody. */
  isFor?(me: Me): boolean;
}

/** In the order of the navigation. Each is fetched when it is first opened. */
export const SCREENS: readonly Screen[] = [
  {
    path: '/',
    component: lazy(() => import('../overview/overview-screen.tsx').then((all) => all.OverviewScreen)),
    menu: { label: 'Overview', icon: Gauge },
  },
  {
    path: '/jobs',
    component: lazy(() => import('../jobs/jobs-screen.tsx').then((all) => all.JobsScreen)),
    menu: { label: 'Jobs', icon: Layers },
  },
  {
    path: '/jobs/:job',
    component: lazy(() => import('../jobs/job-screen.tsx').then((all) => all.JobScreen)),
  },
  {
    path: '/jobs/:job/documents/:document',
    component: lazy(() => import('../jobs/document-screen.tsx').then((all) => all.DocumentScreen)),
  },
  {
    path: '/archive',
    component: lazy(() => import('../archive/archive-screen.tsx').then((all) => all.ArchiveScreen)),
    menu: { label: 'Archive', icon: Archive },
  },
  {
    path: '/archive/:document',
    component: lazy(() => import('../archive/archived-screen.tsx').then((all) => all.ArchivedScreen)),
  },
  {
    path: '/job-logs',
    component: lazy(() => import('../job-logs/job-logs-screen.tsx').then((all) => all.JobLogsScreen)),
    menu: { label: 'Job logs', icon: ScrollText },
  },
  {
    path: '/job-logs/:document',
    component: lazy(() => import('../job-logs/job-log-screen.tsx').then((all) => all.JobLogScreen)),
  },
  {
    path: '/outbox',
    component: lazy(() => import('../outbox/outbox-screen.tsx').then((all) => all.OutboxScreen)),
    menu: { label: 'Outbox', icon: Mail },
    isFor: ({ roles, everything, outbox }) => roles.includes('operator') && everything && outbox,
  },
  {
    path: '/recipients',
    component: lazy(() => import('../recipients/recipients-screen.tsx').then((all) => all.RecipientsScreen)),
    menu: { label: 'Recipients', icon: Users },
    isFor: ({ roles, everything }) =>
      roles.includes('operator') || (roles.includes('designer') && everything),
  },
  {
    path: '/designer',
    component: lazy(() => import('../designer/designer-screen.tsx').then((all) => all.DesignerScreen)),
    menu: { label: 'Designer', icon: PenTool },
    isFor: ({ roles }) => roles.includes('designer'),
  },
  {
    path: '/access',
    component: lazy(() => import('../access/access-screen.tsx').then((all) => all.AccessScreen)),
    menu: { label: 'Access', icon: KeyRound },
    isFor: ({ roles }) => roles.includes('administrator'),
  },
];
