import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { SecondFactorRule, SignOnSettings } from './ways-in.tsx';

export function SignOnPage(): ReactNode {
  const organisation = useQuery({ queryKey: ['organisation'], queryFn: () => api.organisations.current({}) });
  return (
    <Page title="Sign-on" summary="How people get in. Only an owner can change it.">
      <div className="card padded">
        <SignOnSettings />
      </div>
      <div className="card padded">
        <Loaded query={organisation}>
          {({ second_factor_required }) => <SecondFactorRule required={second_factor_required} />}
        </Loaded>
      </div>
    </Page>
  );
}
