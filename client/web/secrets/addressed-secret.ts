import { useCallback } from 'react';
import { useLocation, useRoute } from 'wouter';
import type { Project } from '../api/types.ts';
import { secretAddress } from '../ui/addresses.ts';
import type { Cell } from './places.ts';

export type Named = Pick<Cell, 'env' | 'key'>;

export interface Addressing {
  addressed: Named | undefined;
  /** Opens a secret's drawer, or with undefined closes it. The grid's filters stay. */
  address: (secret: Named | undefined) => void;
}

export function useAddressedSecret({ name }: Project): Addressing {
  const [, params] = useRoute('/projects/:name/secrets/:env/:key');
  const [, navigate] = useLocation();
  const address = useCallback<Addressing['address']>(
    (secret) => {
      // The drawer also closes while another page loads in its place, and must not lead back from there.
      if (!secret && !/^\/projects\/[^/]+\/secrets\//.test(location.pathname)) return;
      const path = secret ? secretAddress({ project: name, ...secret }) : `/projects/${name}`;
      navigate(path + location.search, { replace: !secret });
    },
    [name, navigate],
  );
  return { addressed: params ? { env: params.env, key: params.key } : undefined, address };
}
