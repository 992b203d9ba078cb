import { checkMetadata } from '@/lib/compliance/check-metadata';
import { blocks, type Finding, type Report } from '@/lib/compliance/model/report';
import type { Profile } from '@/lib/compliance/profiles/profile';
import type { Transaction } from '@/lib/db/client';
import type { Entity } from '@/lib/db/generated/client';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { evidenceContext } from '@/lib/registry/evidence/evidence-context';
import { removesEntity } from '@/lib/registry/workflow/kinds';
import { checkReleased } from './check-released';
import { exportErrors } from './export-errors';
import { markInherited } from './inherited';
import { registryContext } from './registry-context';
import type { RevisionContent } from './revision';
import { contextOf } from './submission';
import { normalFormSummary } from './normal-form-summary';

export interface Assessment {
  entity: EntitySummary;
  /** The check of the normal form. */
  report: Report;
  /** Findings about what the normal form leaves out, such as a signature. Their line numbers refer to the upload. */
  uploadFindings: Finding[];
  /** The errors of both, except inherited ones. Each blocks approval until it is fixed or has an exception. */
  errors: Finding[];
  /** These errors block nothing, but keep the entity out of the inter-federation export. */
  exportErrors: Finding[];
}

/** The errors that this released revision has, for `markInherited`. None where there is no such revision. */
export async function faultsOf(
  tx: Transaction,
  profile: Profile,
  entity: Entity,
  base?: string | null,
): Promise<string[]> {
  const [report] = base ? await checkReleased(tx, { ...entity, releasedDigest: base }, [profile]) : [];
  return report?.findings.filter(({ severity }) => severity === 'error').map(({ fault }) => fault) ?? [];
}

/** The deciding check. It runs again at each step, against the registry and the clock of that moment. */
export async function assess(
  tx: Transaction,
  profile: Profile,
  entity: Entity,
  { source, xml, submission }: RevisionContent,
): Promise<Assessment> {
  const summary = await normalFormSummary(xml);
  const context = {
    ...contextOf(submission),
    ...(await evidenceContext(tx, entity.key)),
    registry: await registryContext(tx, entity, summary),
  };
  const options = { profile, now: new Date(), context };
  const faults = await faultsOf(tx, profile, entity, submission.base);
  const report = markInherited(await checkMetadata(xml, options), faults);
  const upload = await checkMetadata(source, options);

  const known = new Set(report.findings.map(({ key }) => key));
  const uploadFindings = upload.findings.filter(({ key }) => !known.has(key));
  // No error blocks a removal.
  const errors = removesEntity(submission) ? [] : [...report.findings, ...uploadFindings].filter(blocks);
  return { entity: summary, report, uploadFindings, errors, exportErrors: await exportErrors({ xml, submission }) };
}

export function listErrors(errors: Finding[]): string {
  return errors.map(({ requirement, message }) => `${requirement}: ${message}`).join(' ');
}
