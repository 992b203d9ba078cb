import { expect, onTestFinished, test } from 'vitest';
import { db } from '@/lib/db/client';
import { draft, person, submit } from '@/lib/demo/steps';
import { pairwiseId, subjectId } from '@/lib/metadata/uris';
import { beginLink } from '@/lib/registry/saml-sign-in/link-identity';
import { listIdentities } from '@/lib/registry/saml-sign-in/list-identities';
import { takeResponse } from '@/lib/registry/saml-sign-in/take-response';
import { encodeRequest } from '@/lib/saml/authn-request';
import { findExchange } from '@/lib/saml/exchange';
import { peers } from '@/scripts/peers.js';
import { feedText, useFederation } from '@/test/federation';
import { goodIdp } from '@/test/files';
import { withCertificate } from '@/test/metadata/new-certificate';
import { startSimpleSamlPhp } from '@/test/simplesamlphp';
import { changeDetails } from './change-details';
import { contactTypes, detailsInput } from './details';
import { serviceMetadata } from './service-metadata';

const federation = useFederation();
const entityID = 'https://idp.example.ac.za/';

/** Releases an identifier only to a service whose metadata requires one, and answers `any` with pairwise-id. */
const releaseOnRequirement = `
  $required = $state['Destination']['EntityAttributes']['urn:oasis:names:tc:SAML:profiles:subject-id:req'] ?? [];
  if ($required === ['subject-id']) $attributes['${subjectId}'] = ['thandeka@example.ac.za'];
  if ($required === ['any']) $attributes['${pairwiseId}'] = ['opaque@example.ac.za'];`;

test.skipIf(!peers.simplesamlphp.present())(
  'an identity provider finds subject-id:req in the published feed, and its answer links an account',
  async () => {
    const idp = await startSimpleSamlPhp({
      entityID,
      encrypt: true,
      attributes: { displayName: ['Thandeka\u0085Mokoena\u2028'] },
      hosted: { authproc: { 10: { class: 'core:PHP', code: releaseOnRequirement } } },
    });
    onTestFinished(idp.stop);
    const register = async (text) => {
      const { actor, legalName } = await federation.member();
      await federation.release(await submit(actor, await draft(actor, await text(legalName))));
    };
    await register((legalName) =>
      withCertificate(goodIdp, idp.certificate)
        .replace(/entityID="[^"]*"/, `entityID="${entityID}"`)
        .replace('University of Example', legalName),
    );
    await register(async (organisationName) => {
      const details = {
        texts: { en: { organisationName, privacyUrl: 'https://example.org/privacy' } },
        contacts: Object.fromEntries(contactTypes.map((type) => [type, `${type}@example.org`])),
        ...{ logoUrl: 'https://example.org/logo.png', logoWidth: 300, logoHeight: 300 },
      };
      await changeDetails(federation.admin, detailsInput.parse(details));
      return serviceMetadata();
    });
    idp.trust(await feedText());

    const thandeka = await person('thandeka@example.ac.za');
    const { key: entityKey } = await db().entity.findFirstOrThrow({ where: { entityID } });
    const exchange = await findExchange((await beginLink(thandeka, { entityKey }, 'browser')).split('=')[1], 'browser');
    const atLoopback = { ...exchange.idp, singleSignOnUrl: `${idp.url}/saml2/idp/SSOService.php` };
    const answer = await idp.answer(encodeRequest({ ...exchange, idp: atLoopback }).url);
    expect(await takeResponse(answer, 'browser', thandeka)).toEqual({ goTo: '/account' });
    expect(await listIdentities(thandeka)).toMatchObject([{ kind: 'pairwise-id' }]);
  },
);
