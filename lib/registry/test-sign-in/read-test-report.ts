import { signedIn } from '@/lib/compliance/evidence/login-rule';
import { testedOf, whyOutdated } from '@/lib/compliance/evidence/tested';
import type { LoginContext } from '@/lib/compliance/model/login-context';
import { db } from '@/lib/db/client';
import { buildSummary } from '@/lib/metadata/entity/build-summary';
import { readEntity } from '@/lib/metadata/entity/read-entity';
import { readLoginContext } from '@/lib/registry/evidence/evidence-context';
import type { LoadedRequest } from '@/lib/registry/requests/lock-request';
import { registryContext } from '@/lib/registry/revisions/registry-context';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { type ReportLine, reportLines } from './report-lines';

export interface TestReport extends LoginContext {
  /** Why the test no longer counts. */
  outdated: string | null;
  /** None unless the first round brought an assertion that still counts. */
  lines: ReportLine[];
}

/** A request's test sign-in, judged against this metadata. Null where there has been none. */
export async function readTestReport(request: LoadedRequest, xml: string): Promise<TestReport | null> {
  const login = await readLoginContext(db(), request.entityKey, request.number);
  if (!login) return null;
  const entity = await readEntity(xml);
  const outdated = whyOutdated(login.tested, testedOf(entity));
  const seen = signedIn(login.rounds, 'ordinary');
  if (outdated || !seen) return { ...login, outdated, lines: [] };
  const profile = await getProfile();
  const registry = await registryContext(db(), request.entity, buildSummary(entity));
  const lines = reportLines(seen, { ...profile, entity, login, registry, now: new Date() }, profile);
  return { ...login, outdated, lines };
}
