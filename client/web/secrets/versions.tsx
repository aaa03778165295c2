import { Eye, EyeOff, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { usePages } from '../api/cache.ts';
import { may, writesDirectly } from '../api/rights.ts';
import { api } from '../api/session.ts';
import { withLinkChoice } from '../history/link-choice.tsx';
import { IconButton } from '../ui/button.tsx';
import { Plaintext } from '../ui/copy.tsx';
import { FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Badge } from '../ui/notice.tsx';
import { Paged } from '../ui/states.tsx';
import { Time } from '../ui/time.tsx';
import { inProduction } from './places.ts';
import { placeOf, type SecretProps, useValue } from './read-value.ts';

export function Versions(at: SecretProps): ReactNode {
  const query = usePages(['versions', at.secret.id], (cursor) =>
    api.secrets.listVersions({ ...placeOf(at), cursor, limit: 10 }),
  );
  return (
    <section className="stack tight">
      <h3>Versions</h3>
      <Paged query={query}>
        {(pages) => (
          <ol className="items">
            {pages
              .flatMap((page) => page.versions)
              .map(({ version, created_by, created_by_email, created_at }) => (
                <Version key={version} {...at} version={version}>
                  {created_by_email ?? created_by}, <Time at={created_at} />
                </Version>
              ))}
          </ol>
        )}
      </Paged>
    </section>
  );
}

function Version({ version, children, ...at }: SecretProps & { version: number; children: ReactNode }): ReactNode {
  const { value, toggle } = useValue(at, version);
  const current = version === at.secret.version;
  const production = inProduction(at.project, at.secret.env);
  const restore = (): void =>
    openDialog(
      <FormDialog
        title={`Restore version ${version}?`}
        action="Restore"
        production={production}
        onSubmit={() =>
          withLinkChoice((links) => api.secrets.restoreVersion({ ...placeOf(at), version, links }), production)
        }
      >
        <p>Its value becomes the newest version of {at.secret.key}.</p>
      </FormDialog>,
    );
  return (
    <li>
      <div className="row spread">
        <span>
          <strong>v{version}</strong> <span className="muted">{children}</span>
        </span>
        {current && <Badge tone="good">current</Badge>}
        {!current && may('secret.history', at.project) && (
          <span>
            <IconButton
              label={`${value === undefined ? 'Reveal' : 'Hide'} version ${version}`}
              icon={value === undefined ? Eye : EyeOff}
              onClick={toggle}
            />
            {writesDirectly(at.project, at.secret.env) && (
              <IconButton label={`Restore version ${version}`} icon={Undo2} onClick={restore} />
            )}
          </span>
        )}
      </div>
      {value !== undefined && <Plaintext text={value} />}
    </li>
  );
}
