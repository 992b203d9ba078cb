import type { Actor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { readDraft } from '@/lib/registry/requests/drafts/open-draft';
import { type LoadedRequest, loadRequest } from '@/lib/registry/requests/lock-request';
import { getFederation, getProfile } from '@/lib/registry/settings/get-federation';
import { serviceAddresses } from '@/lib/saml/addresses';
import { readSubject } from './begin-round';
import { readTestReport, type TestReport } from './read-test-report';

export interface TestSignInView {
  request: LoadedRequest;
  /** The portal's entityID as a service, which is also the address of its metadata. */
  portal: string;
  /** The friendly names of the minimum attributes. */
  minimum: string[];
  /** Where the browser will be sent, or why the draft cannot be tested. */
  target: { url: string } | { obstacle: string };
  report: TestReport | null;
}

export async function viewTestSignIn(actor: Actor, requestId: string): Promise<TestSignInView> {
  const request = await loadRequest(db(), actor, 'organisation.act', requestId);
  const { text } = await readDraft(db(), request);
  const view = {
    request,
    portal: serviceAddresses((await getFederation()).baseUrl).entityID,
    minimum: (await getProfile()).attributes.filter(({ minimum }) => minimum).map(({ friendlyName }) => friendlyName),
  };
  try {
    const { idp } = await readSubject(text);
    return { ...view, target: { url: idp.singleSignOnUrl }, report: await readTestReport(request, text) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...view, target: { obstacle: error.message }, report: null };
  }
}
