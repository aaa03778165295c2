import type { ReactNode } from 'react';
import { Field } from '../ui/fields.tsx';

/** For a form that makes a change request. */
export function ReasonField(): ReactNode {
  const hint = 'Shown to the leads. Nothing changes there until one of them applies it.';
  return <Field label="Reason" name="reason" maxLength={500} autoComplete="off" hint={hint} required />;
}
