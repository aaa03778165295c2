import type { Principal } from '../access/principal.ts';
import type { Services } from '../services.ts';

/** What a surface knows of the HTTP request behind a call. */
export interface RequestFacts {
  id: string;
  surface: 'rest' | 'trpc' | 'mcp';
  /** The client's address, after trusted proxies. */
  address: string;
  /** Self-declared, so a hint and no proof. */
  agent: string | null;
  token: string | undefined;
  headers: Readonly<Record<string, string | string[] | undefined>>;
}

/** What procedures ask of the HTTP response. */
interface ReplyHints {
  headers: Record<string, string>;
  /** One of the binding's `otherStatuses`. Only REST heeds it. */
  status?: number;
  /** Stands in for `JSON.stringify`. A tRPC batch does not heed it. */
  serialise?: (payload: unknown) => string;
}

export interface Context {
  services: Services;
  request: RequestFacts;
  reply: ReplyHints;
  /** Checks the credential once per request. Null without one; rejects for a bad one. */
  authenticate(): Promise<Principal | null>;
  /** True where this call serves another, which has already paid the general rate limit. */
  nested: boolean;
  /** The input of the translation that this call serves. A retry repeats that, but may lead to other calls. */
  translatedInput?: unknown;
}
