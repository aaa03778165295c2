import {
  AlarmClock,
  CircleDashed,
  Crosshair,
  Equal,
  EqualNot,
  Link2,
  type LucideIcon,
  Minus,
  RefreshCw,
  TriangleAlert,
} from 'lucide-react';
import type { Secret } from '../api/types.ts';

/** What the grid can say about a cell. Each is also a filter, and its name is the `show` in the address. */
export const MARKS = {
  missing: { icon: TriangleAlert, caption: 'Missing' },
  empty: { icon: CircleDashed, caption: 'Empty' },
  same: { icon: Equal, caption: 'Same' },
  different: { icon: EqualNot, caption: 'Different' },
  due: { icon: AlarmClock, caption: 'Due' },
  linked: { icon: Link2, caption: 'Linked' },
  rotating: { icon: RefreshCw, caption: 'Rotating' },
  bound: { icon: Crosshair, caption: 'Bound to a target' },
  intended: { icon: Minus, caption: 'Not needed' },
} as const satisfies Record<string, { icon: LucideIcon; caption: string }>;

export type Mark = keyof typeof MARKS;

export const isMark = (name: string): name is Mark => Object.hasOwn(MARKS, name);

/** `reference` is the environment that the others are compared with. */
export function captionOf(mark: Mark, reference: string | undefined): string {
  return mark === 'same' && reference ? `Same as ${reference}` : MARKS[mark].caption;
}

export const isDue = ({ due_at }: Secret): boolean => due_at !== null && Date.parse(due_at) <= Date.now();
