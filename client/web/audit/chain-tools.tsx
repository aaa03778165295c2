import { Download, ShieldCheck, Stamp } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { verifyInRanges } from '../../sdk/audit/verify-in-ranges.ts';
import { paginate } from '../../sdk/index.ts';
import { api } from '../api/session.ts';
import { count } from '../ui/amounts.ts';
import { Button } from '../ui/button.tsx';
import { Command } from '../ui/copy.tsx';
import { Dialog, FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { ErrorNotice, Notice } from '../ui/notice.tsx';
import { saveFile } from '../ui/save-file.ts';
import { SERVER_LOG, useAddressFilter } from './address-filter.ts';

type Chain = 'organisation' | 'server';

async function exportLog(chain: Chain): Promise<void> {
  const lines: string[] = [];
  for await (const line of paginate(api.audit.export, { chain })) lines.push(`${line}\n`);
  saveFile(`keyloft-audit-${new Date().toISOString().slice(0, 10)}.jsonl`, lines);
}

function askToExport(chain: Chain): void {
  openDialog(
    <FormDialog title="Export the audit log" action="Download" onSubmit={() => exportLog(chain)}>
      <p>
        The file holds all that is not archived, whatever the filters, and ends in a signed checkpoint, so that anyone
        can verify it offline.
      </p>
    </FormDialog>,
  );
}

async function saveCheckpoint(chain: Chain): Promise<void> {
  const checkpoint = await api.audit.checkpoint({ chain });
  saveFile(`keyloft-checkpoint-${checkpoint.id}.json`, [`${JSON.stringify(checkpoint)}\n`]);
}

function askForCheckpoint(chain: Chain): void {
  openDialog(
    <FormDialog title="Save a checkpoint" action="Download" onSubmit={() => saveCheckpoint(chain)}>
      <p>
        It is the signed end of the log. Keep it away from the server, and it proves later that nothing up to now was
        cut off:
      </p>
      <Command text={`keyloft audit verify --checkpoint FILE${chain === 'server' ? ' --chain server' : ''}`} />
    </FormDialog>,
  );
}

export function ChainTools(): ReactNode {
  const [{ project }] = useAddressFilter();
  const chain = project === SERVER_LOG ? 'server' : 'organisation';
  return (
    <>
      <Button icon={Stamp} onClick={() => askForCheckpoint(chain)}>
        Checkpoint
      </Button>
      <Button icon={Download} onClick={() => askToExport(chain)}>
        Export
      </Button>
      <Button icon={ShieldCheck} onClick={() => openDialog(<Verification chain={chain} />)}>
        Verify
      </Button>
    </>
  );
}

function Verification({ chain }: { chain: Chain }): ReactNode {
  const [checked, setChecked] = useState(0);
  const [archived, setArchived] = useState(0);
  const [intact, setIntact] = useState(false);
  const [error, setError] = useState<unknown>();
  useEffect(() => {
    const open = new AbortController();
    async function verify(): Promise<void> {
      const verifyRange: Parameters<typeof verifyInRanges>[0] = async (range) => {
        const reply = await api.audit.verify({ ...range, chain }, { signal: open.signal });
        setArchived(reply.anchor?.id ?? 0);
        return reply;
      };
      setChecked(await verifyInRanges(verifyRange, setChecked));
      setIntact(true);
    }
    verify().catch(setError);
    return () => open.abort();
  }, [chain]);
  const entries = count(Math.max(0, checked - archived), 'entry', 'entries');
  return (
    <Dialog title="Verify the audit log">
      {error ? (
        <ErrorNotice error={error} />
      ) : (
        <Notice tone={intact ? 'good' : 'plain'}>
          {intact ? `The chain is intact: checked ${entries}.` : `Checking… ${entries} so far.`}
          {intact && archived > 0 && ` Not checked: ${count(archived, 'entry', 'entries')} in archives.`}
        </Notice>
      )}
    </Dialog>
  );
}
