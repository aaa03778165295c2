import { z } from 'zod';
import type { Call } from '../../core/rpc/call.ts';
import { timestamp } from '../../platform/fields.ts';
import { type DatabaseRow, Lease, type LeaseRow } from './entities.ts';
import { rotationSchema, showRotation } from './rotations-router.ts';

export const databaseSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    engine: z.literal('postgres'),
    host: z.string(),
    port: z.int(),
    database: z.string(),
    role: z.string(),
    max_ttl_s: z.int(),
    live_leases: z.int(),
    rotation: rotationSchema.nullable(),
    created_at: timestamp,
  })
  .meta({ id: 'Database' });

export const provedSchema = databaseSchema.extend({ warnings: z.array(z.string()) }).meta({ id: 'ProvedDatabase' });

export const liveLeases = ({ em }: Call, databaseId: string): Promise<LeaseRow[]> =>
  em.find(Lease, { databaseId, status: { $ne: 'ended' } });

export async function showDatabase(call: Call, row: DatabaseRow): Promise<z.output<typeof databaseSchema>> {
  const { id, name, address, maxTtlS: max_ttl_s, createdAt } = row;
  const { host, port, database, role } = address;
  const [leases, rotation] = await Promise.all([liveLeases(call, id), showRotation(call.em, id)]);
  return {
    id,
    name,
    engine: 'postgres',
    host,
    port,
    database,
    role,
    max_ttl_s,
    live_leases: leases.length,
    rotation,
    created_at: createdAt.toISOString(),
  };
}
