import { type ReactNode, useState } from 'react';
import { useProjects } from '../api/queries.ts';
import { isAdmin, may, useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Webhook } from '../api/types.ts';
import { FormDialog, showOnce } from '../ui/dialog.tsx';
import { Check, Field, Select, TextArea, VERBATIM } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { ErrorNotice } from '../ui/notice.tsx';

export const FORMATS: Record<Webhook['format'], string> = {
  slack: 'Slack',
  webhook: 'Signed webhook',
  jsonl: 'Log stream (JSON Lines)',
  splunk: 'Log stream (Splunk)',
};

const USUAL_EVENTS = 'requests and their decisions, changes to production, secrets that are due, and failures';

export function NewWebhook(): ReactNode {
  const admin = isAdmin(useMe());
  const projects = useProjects();
  const [format, setFormat] = useState<Webhook['format']>('slack');
  const isStream = format === 'jsonl' || format === 'splunk';
  const led = (projects.data ?? []).filter((project) => may('project.manage', project));

  async function create({ text, optional, checked }: Entries): Promise<void> {
    const { secret } = await api.webhooks.create({
      format,
      url: text('url').trim(),
      project: optional('project'),
      events: text('events').match(/[^\s,]+/g) ?? undefined,
      token: optional('token')?.trim(),
      ca: optional('ca'),
      history: checked('history'),
    });
    // Slack checks no signature.
    if (format !== 'slack') showOnce('Its signing secret', 'The receiver checks each delivery with it.', secret);
  }

  return (
    <FormDialog title="New webhook" action="Add webhook" onSubmit={create}>
      <ErrorNotice error={projects.error} />
      <div className="columns">
        <Select
          label="Send to"
          options={Object.entries(FORMATS)}
          onChange={({ target }) => setFormat(target.value as Webhook['format'])}
        />
        <Select
          label="Events of"
          name="project"
          options={[
            ...(admin ? [['', 'The whole organisation'] as const] : []),
            ...led.map(({ id, name }) => [id, name] as const),
          ]}
        />
      </div>
      <Field
        label="Address"
        name="url"
        type="url"
        hint="It is kept as a secret, and only its origin is shown again. A private address takes an admin."
        required
        {...VERBATIM}
      />
      <Field
        label="Events (optional)"
        name="events"
        placeholder="approval.*, secret.rotated, production"
        hint={`If you leave it blank: ${isStream ? 'every event' : USUAL_EVENTS}.`}
        {...VERBATIM}
      />
      {format !== 'slack' && (
        <Field
          label="Token (optional)"
          name="token"
          type="password"
          hint="Sent in the Authorization header."
          {...VERBATIM}
        />
      )}
      {isStream && <Check label="Start with the oldest entry" name="history" defaultChecked />}
      <details className="more">
        <summary>Its certificate is private</summary>
        <TextArea
          label="Certificates to trust (optional)"
          name="ca"
          rows={2}
          placeholder="-----BEGIN CERTIFICATE-----"
        />
      </details>
    </FormDialog>
  );
}
