import { type ChildProcess, spawn } from 'node:child_process';

interface GroupWitness {
  /** Whether this signal, which has just arrived, went to the whole process group. Undefined if there is no telling. */
  saw(signal: NodeJS.Signals): Promise<boolean | undefined>;
  dismiss(): void;
}

interface Shell {
  child: ChildProcess;
  /** The signal that ended it. */
  ended: Promise<string>;
}

/**
 * A signal sent to the process group, as by Ctrl-C, reaches a child by itself, and one sent to this process alone does
 * not. Node cannot tell them apart. So an idle shell waits in the group: if it still answers, it got no signal.
 */
export function startGroupWitness(signals: readonly NodeJS.Signals[]): GroupWitness {
  const seen = new Set<string>();
  let shell = startShell(signals);
  return {
    async saw(signal) {
      const { child, ended } = shell;
      if (child.pid === undefined) return undefined;
      const answered = new Promise<undefined>((resolve) => child.stdout?.once('data', () => resolve(undefined)));
      child.stdin?.write('\n');
      const endedBy = await Promise.race([answered, ended]);
      if (endedBy !== undefined) {
        seen.add(endedBy);
        shell = startShell(signals);
      }
      return seen.delete(signal);
    },
    dismiss: () => void shell.child.stdin?.destroy(),
  };
}

/** It answers each line, and ends with its input or at a signal, whose place in the list is its exit code. */
function startShell(signals: readonly NodeJS.Signals[]): Shell {
  const traps = signals.map((signal, at) => `trap 'exit ${at + 1}' ${signal.slice('SIG'.length)};`).join(' ');
  const script = `${traps} while read -r line; do echo; done`;
  const child = spawn('/bin/sh', ['-c', script], { env: {}, stdio: ['pipe', 'pipe', 'ignore'] });
  child.on('error', () => {}).stdin?.on('error', () => {});
  const ended = new Promise<string>((resolve) =>
    child.once('close', (code, signal) => resolve(signal ?? signals[Number(code) - 1] ?? '')),
  );
  return { child, ended };
}
