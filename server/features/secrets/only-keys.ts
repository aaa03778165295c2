import { z } from 'zod';
import { secretKey } from '../../core/rpc/place-fields.ts';

/** Narrows a list. It is one text, since it travels in a query string. */
export const onlyKeys = z
  .string()
  .max(4000)
  .refine((list) => list.split(',').every((key) => secretKey.safeParse(key).success), 'must be keys, joined by commas')
  .optional()
  .describe('Only these keys, joined by commas.');
