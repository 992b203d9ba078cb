import type { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import type { Finding } from '@/lib/compliance/model/report';
import { type Policy, resolvePolicy } from '@/lib/compliance/policy';
import { db } from '@/lib/db/client';
import { digestOf } from '@/lib/digest';
import { checkReleased, releasedEntities } from '@/lib/registry/revisions/check-released';
import { getFederation, policyOf } from '@/lib/registry/settings/get-federation';
import { type policyInput, toPolicy } from '@/lib/registry/settings/policy-input';

const mostListed = 200;

export interface PolicyPreview {
  /** The digest of the previewed change. */
  seen: string;
  languages: string[];
  registered: number;
  /** How many would have an error in their metadata that they do not have now. */
  failing: number;
  /** How many others would lack only an answer, a document or a declaration. */
  lackingDocuments: number;
  /** The first of the entities that would fail. */
  entities: { key: string; name: string; entityID: string; errors: Pick<Finding, 'requirement' | 'message'>[] }[];
}

export function changeDigest(from: Policy, to: Policy): string {
  return digestOf([policyOf(from), policyOf(to)]);
}

/** Checks every registered entity under the present policy and under this one. It changes nothing. */
export async function previewPolicy(actor: Actor, input: z.infer<typeof policyInput>): Promise<PolicyPreview> {
  authorise(actor, 'federation.manage');
  const [present, proposed] = [await getFederation(), toPolicy(input)];
  const profiles = [resolvePolicy(present), resolvePolicy(proposed)] as const;
  const { languages } = profiles[1];
  const counts = { registered: 0, failing: 0, lackingDocuments: 0 };
  const entities: PolicyPreview['entities'] = [];

  for await (const entity of releasedEntities(db())) {
    const [before = [], after = []] = (await checkReleased(db(), entity, [...profiles])).map(({ findings }) =>
      findings.filter(({ severity }) => severity === 'error'),
    );
    const fresh = after.filter(({ key }) => !before.some((known) => known.key === key));
    const errors = fresh.filter(({ fixIn }) => fixIn === 'metadata');
    counts.registered++;
    if (errors.length === 0) counts.lackingDocuments += Number(fresh.length > 0);
    else if (++counts.failing <= mostListed) {
      const { key, name, entityID } = entity;
      const listed = errors.map(({ requirement, message }) => ({ requirement, message }));
      entities.push({ key, name, entityID, errors: listed });
    }
  }
  return { seen: changeDigest(present, proposed), languages, ...counts, entities };
}
