import { z } from 'zod';
import { db } from '@/lib/db/client';
import { StaffRole } from '@/lib/db/generated/enums';
import { endpoint } from '../contract/endpoint';
import { organisation } from '../contract/shapes';
import { draftEndpoints } from './drafts';
import { entityEndpoints } from './entities';
import { requestEndpoints } from './requests';
import { staffEndpoints } from './staff';

const getMe = endpoint({
  route: 'GET /me',
  id: 'getMe',
  summary: "The token's owner, and the organisations that they represent",
  scope: 'read',
  query: z.object({}),
  answer: z.object({ email: z.string(), roles: z.array(z.enum(StaffRole)), organisations: z.array(organisation) }),
  run: async ({ actor }) => ({
    ...actor,
    organisations: await db().organisation.findMany({ where: { id: { in: actor.organisationIds } } }),
  }),
});

export const endpoints = [getMe, ...entityEndpoints, ...requestEndpoints, ...draftEndpoints, ...staffEndpoints];
