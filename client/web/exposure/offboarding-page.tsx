import { Check as Tick } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { isAdmin, useMe } from '../api/rights.ts';
import { useAddressState } from '../ui/address-state.ts';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { offboardingOf } from './address.ts';
import { type Checklist, type Leaver, useChecklist } from './checklist.ts';
import { EndAccess, Receipt } from './offboarding-ends.tsx';
import { LeftoverList, ValueList } from './offboarding-lists.tsx';
import { PersonForm } from './person-form.tsx';

export function OffboardingPage(): ReactNode {
  const [, navigate] = useLocation();
  const [[user], [project]] = [useAddressState('user'), useAddressState('project')];
  return (
    <Page title="Offboarding" summary="When someone leaves: end their access, and replace what they could take along.">
      <PersonForm
        action="Show the checklist"
        user={user}
        project={project}
        everywhere={isAdmin(useMe()) && 'The whole organisation'}
        onChoose={(...chosen) => navigate(offboardingOf(...chosen))}
      />
      {user && <Steps key={`${user} ${project}`} user={user} project={project || undefined} />}
    </Page>
  );
}

function Steps(leaver: Leaver): ReactNode {
  return <Loaded query={useChecklist(leaver)}>{(checklist) => <StepList leaver={leaver} {...checklist} />}</Loaded>;
}

function StepList({ leaver, hasAccess, leftovers, values }: Checklist & { leaver: Leaver }): ReactNode {
  // In the address, so that the choice outlasts a visit to a secret.
  const [exceptText, setExceptText] = useAddressState('except');
  const except = exceptText.split(',').filter(Boolean);
  const known = values.filter(({ isDone }) => !isDone).map(({ alias }) => alias);
  const toSettle = leftovers.filter(({ isDone }) => !isDone).length;
  const toRotate = known.filter((alias) => !except.includes(alias)).length;
  const isClear = !hasAccess && toSettle + toRotate === 0;
  const left = (amount: number): string => (amount > 0 ? `${amount} left` : 'Done');
  return (
    <ol className="steps">
      <Step number={1} title="End their access" state={hasAccess ? 'To do' : 'Done'}>
        <EndAccess leaver={leaver} hasAccess={hasAccess} />
      </Step>
      <Step number={2} title="Deal with what they set up" state={left(toSettle)}>
        <LeftoverList leftovers={leftovers} />
      </Step>
      <Step number={3} title="Rotate the values that they know" state={left(toRotate)}>
        <ValueList values={values} except={except} setExcept={(aliases) => setExceptText(aliases.join(','))} />
      </Step>
      <Step number={4} title="Keep a signed receipt" state={isClear ? 'Ready' : 'Last'}>
        <Receipt leaver={leaver} except={known.filter((alias) => except.includes(alias))} isClear={isClear} />
      </Step>
    </ol>
  );
}

function Step({
  number,
  title,
  state,
  children,
}: {
  number: number;
  title: string;
  state: string;
  children: ReactNode;
}): ReactNode {
  return (
    <li className={state === 'Done' ? 'done' : undefined}>
      <span className="marker" aria-hidden>
        {state === 'Done' ? <Tick /> : number}
      </span>
      <div className="stack tight">
        <h2>
          {title} <span className="muted small">{state}</span>
        </h2>
        {children}
      </div>
    </li>
  );
}
