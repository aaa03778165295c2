import { Compass } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Doorway, Page } from '../ui/page.tsx';
import { Empty } from '../ui/states.tsx';

const TITLE = 'Page not found';

export function NoSuchAddress(): ReactNode {
  return (
    <Empty icon={Compass} title="There is nothing at this address">
      Check it for a typing mistake, or <Link href="/">go to the home page</Link>.
    </Empty>
  );
}

export function NotFound(): ReactNode {
  return (
    <Page title={TITLE}>
      <NoSuchAddress />
    </Page>
  );
}

/** For someone who is not logged in. */
export function NotFoundDoorway(): ReactNode {
  return (
    <Doorway title={TITLE} summary="There is nothing at this address. Check it for a typing mistake.">
      <Link href="/">Go to Keyloft</Link>
    </Doorway>
  );
}
