import { keyShower } from '../../sdk/env-file/stray-values.ts';
import { counted, oneLine, paint } from '../terminal/text.ts';

export interface Changes {
  created: string[];
  updated: string[];
  deleted: string[];
  /** The updated keys that only follow their sources. */
  followed?: string[] | undefined;
}

const MARKS = { created: ['+', 'green'], updated: ['~', 'yellow'], deleted: ['-', 'red'] } as const;

export function changedKeys({ created, updated, deleted }: Changes): string[] {
  return [...created, ...updated, ...deleted];
}

/** Those that the caller's own values make. */
export function withoutFollowers<Some extends Changes>(changes: Some): Some {
  return { ...changes, updated: changes.updated.filter((key) => !changes.followed?.includes(key)) };
}

/** For showing what `values` would change, without the whole of a new key that may be a value. */
export function withStraysAbridged<Some extends Changes>(changes: Some, values: Record<string, string>): Some {
  return { ...changes, created: changes.created.map(keyShower(values)) };
}

/** What turns one set of values into another. */
export function compare(from: Record<string, string>, to: Record<string, string>): Changes {
  const keys = Object.keys(to).sort();
  return {
    created: keys.filter((key) => !Object.hasOwn(from, key)),
    updated: keys.filter((key) => Object.hasOwn(from, key) && from[key] !== to[key]),
    deleted: Object.keys(from)
      .sort()
      .filter((key) => !Object.hasOwn(to, key)),
  };
}

/** A marked line for each key, ready to print on `stream`. `detail` must give text that is safe to show. */
export function changeLines(
  changes: Changes,
  stream: NodeJS.WriteStream,
  detail: (key: string) => string = () => '',
): string[] {
  return (['created', 'updated', 'deleted'] as const).flatMap((kind) =>
    changes[kind].map((key) =>
      paint(
        MARKS[kind][1],
        `${MARKS[kind][0]} ${oneLine(key)}${detail(key)}${changes.followed?.includes(key) ? ' (follows)' : ''}`,
        stream,
      ),
    ),
  );
}

export function tally({ created, updated, deleted }: Changes): string {
  return `${counted(created.length, 'secret')} added, ${updated.length} changed, ${deleted.length} moved to the trash`;
}
