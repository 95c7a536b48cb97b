import { Ban, Forward, type LucideIcon, Package, Pause, Play, RotateCw, Send } from 'lucide-preact';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Operation } from '../api/api-types.ts';

/** What the API lets this person do. The console has no list of its own. */
export const OperationsContext = createContext<readonly Operation[]>([]);

export const useOperations = (on: Operation['on']): Operation[] =>
  useContext(OperationsContext).filter((one) => one.on === on);

const ICONS: Readonly<Record<NonNullable<Operation['button']['icon']>, LucideIcon>> = {
  play: Play,
  pause: Pause,
  ban: Ban,
  forward: Forward,
  send: Send,
  repeat: RotateCw,
  package: Package,
};

export const iconOf = ({ button }: Operation): LucideIcon | undefined => button.icon && ICONS[button.icon];
