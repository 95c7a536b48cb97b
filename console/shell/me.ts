import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Me, Role } from '../api/api-types.ts';

export const MeContext = createContext<Me>({
  name: '',
  roles: [],
  types: [],
  groups: [],
  everything: false,
  outbox: false,
});
export const useMe = (): Me => useContext(MeContext);
export const useRole = (role: Role): boolean => useMe().roles.includes(role);
