/**
 * Why a share could not be made or opened. Codes are stable; messages are not.
 *
 * - `share.passphrase_required`, `share.wrong_passphrase`: ask, and open the same envelope again. Encryption cannot
 *   tell a wrong passphrase from an altered ciphertext, so the second also covers that.
 * - `share.damaged`: the envelope is malformed, was altered, or belongs to another link.
 * - `share.unsupported`: another version or algorithm, or Argon2 costs outside the format's bounds.
 * - The others refuse an argument.
 */
export type ShareErrorCode =
  | 'share.passphrase_required'
  | 'share.wrong_passphrase'
  | 'share.damaged'
  | 'share.unsupported'
  | 'share.too_large'
  | 'share.empty_passphrase'
  | 'share.invalid_link';

/** A failure to make or open a share. Safe to print: it holds no key, link, passphrase or content. */
export class ShareError extends Error {
  override readonly name = 'ShareError';
  /** What went wrong, for programs to branch on. */
  readonly code: ShareErrorCode;

  constructor(code: ShareErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

export function damaged(reason: string): ShareError {
  return new ShareError('share.damaged', `The share is damaged: ${reason}. Ask the sender for a new link.`);
}

export function unsupported(what: string): ShareError {
  return new ShareError('share.unsupported', `The share uses ${what}, which this client does not support.`);
}
