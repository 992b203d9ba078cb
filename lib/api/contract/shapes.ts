import { z } from 'zod';
import { RequestKind, RequestStatus, Verdict } from '@/lib/db/generated/enums';
import { digest, id } from '@/lib/input';
import { statuses } from '@/lib/web/problem';

// What the API answers with. Programs depend on these: add fields, and never take one away.

const time = z.iso.datetime();
const strings = z.array(z.string());

export const problem = z.object({
  title: z.string(),
  status: z.int(),
  code: z.string().describe(`The stable name of the problem: ${Object.keys(statuses).join(', ')}.`),
  detail: z.string(),
  errors: z.array(z.object({ field: z.string(), detail: z.string() })).optional(),
});

const finding = z.object({
  requirement: z.string(),
  rule: z.string(),
  severity: z.enum(['error', 'warning', 'notice']),
  code: z.string().describe('The stable name of this kind of problem. The message can change in any release.'),
  message: z.string(),
  value: z.string().nullable(),
  line: z.int(),
  column: z.int(),
});

export const checked = z.object({
  entities: z.array(z.object({ file: z.string(), entityID: z.string().nullable(), findings: z.array(finding) })),
});

export const findings = z.array(
  finding.extend({
    key: z.string().describe('Names the finding in a request for an exception.'),
    exceptable: z.boolean(),
    inherited: z.boolean().optional(),
  }),
);

export const organisation = z.object({ id, legalName: z.string() });

export const entity = z.object({
  key: id,
  entityID: z.string(),
  name: z.string(),
  roles: strings,
  scopes: strings,
  keyFingerprints: strings,
  organisation,
  releasedDigest: digest.nullable().describe('The published revision.'),
  registeredAt: time.nullable(),
  suspendedAt: time.nullable(),
  expiresAt: time.nullable().describe('When the first of its certificates expires.'),
});

export const request = z.object({
  id,
  number: z.int(),
  kind: z.enum(RequestKind),
  status: z.enum(RequestStatus),
  statusAt: time,
  statusReason: z.string(),
  revisionDigest: digest.nullable().describe('The revision last submitted.'),
  entity,
});

export const revision = z.object({
  digest,
  findings,
  blocking: findings.describe('The errors that have no request for an exception.'),
  changes: z
    .array(
      z.object({ area: z.string(), label: z.string(), before: z.string().nullable(), after: z.string().nullable() }),
    )
    .nullable()
    .describe('Against the published revision, riskiest first.'),
  answers: z.array(z.object({ id: z.string(), label: z.string(), value: z.string() })),
  categories: z.array(z.object({ uri: z.string(), label: z.string() })),
  exceptions: z.array(z.object({ key: z.string(), requirement: z.string(), message: z.string(), reason: z.string() })),
});

export const statements = z.array(z.object({ requirement: z.string(), text: z.string() }));

export const requestInFull = request.extend({
  revision: revision
    .extend({
      checklist: statements.describe('An approval lists each of these in `checked`.'),
      decision: z.object({ verdict: z.enum(Verdict), reason: z.string(), createdAt: time }).nullable(),
    })
    .nullable(),
  comments: z.array(
    z.object({ author: z.object({ email: z.string() }), body: z.string(), staffOnly: z.boolean(), createdAt: time }),
  ),
});

export const document = z.object({ id, kind: z.string(), subject: z.string(), fileName: z.string(), sha256: digest });

export const auditEvent = z.object({
  seq: z.int(),
  at: time,
  action: z.string(),
  actor: z.object({ email: z.string() }).nullable(),
  actorId: id.nullable(),
  personId: id.nullable(),
  organisationId: id.nullable(),
  entityKey: id.nullable(),
  requestId: id.nullable(),
  before: z.record(z.string(), z.unknown()),
  after: z.record(z.string(), z.unknown()),
  hash: digest,
});
