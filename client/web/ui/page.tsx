import { type ReactNode, useEffect, useSyncExternalStore } from 'react';
import logo from './logo.svg';
import { createStore } from './store.ts';
import { awaitingLogin } from './unsaved.ts';

interface HeadedProps {
  title: string;
  besideTitle?: ReactNode;
  summary?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

/** How many requests wait for this person. It leads the title of the tab. */
export const titleCount = createStore(0);

function useTitle(title: string): void {
  const waiting = useSyncExternalStore(titleCount.subscribe, titleCount.get);
  const isLoggedOut = useSyncExternalStore(awaitingLogin.subscribe, awaitingLogin.get);
  useEffect(() => {
    document.title = isLoggedOut ? 'Log in · Keyloft' : `${waiting > 0 ? `(${waiting}) ` : ''}${title} · Keyloft`;
  }, [title, waiting, isLoggedOut]);
}

function Heading({ as: Tag, title, besideTitle, summary, actions }: HeadedProps & { as: 'h1' | 'h2' }): ReactNode {
  return (
    <header className="row spread">
      <div>
        <div className="titled">
          <Tag>{title}</Tag>
          {besideTitle}
        </div>
        {summary && <p className="muted">{summary}</p>}
      </div>
      {actions && <div className="row">{actions}</div>}
    </header>
  );
}

export function Page({ children, ...heading }: HeadedProps): ReactNode {
  useTitle(heading.title);
  return (
    <div className="page">
      <Heading as="h1" {...heading} />
      {children}
    </div>
  );
}

export function Section({ children, ...heading }: HeadedProps): ReactNode {
  return (
    <section className="stack">
      <Heading as="h2" {...heading} />
      {children}
    </section>
  );
}

export function Brand(): ReactNode {
  return (
    <span className="brand">
      <img src={logo} alt="" width={26} height={26} />
      Keyloft
    </span>
  );
}

/** A page with one task and no navigation. */
export function Doorway({ title, summary, children }: HeadedProps): ReactNode {
  useTitle(title);
  return (
    <main className="doorway">
      <Brand />
      <div className="card stack">
        <div className="stack tight">
          <h1>{title}</h1>
          {summary && <p className="muted">{summary}</p>}
        </div>
        {children}
      </div>
    </main>
  );
}

/** Labelled values. One that is null or undefined is left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts).map(
        ([name, value]) => value != null && [<dt key={name}>{name}</dt>, <dd key={`${name} is`}>{value}</dd>],
      )}
    </dl>
  );
}
