import { defineProfile, must, topicsOf } from './profile';
import { hasContact } from '../rules/contact/present';
import { noRedirectedResponses } from '../rules/endpoint/no-redirected-response';
import { entityIdStartsWith } from '../rules/entity-id/prefix';
import { discoveryBinding } from '../rules/extension/discovery-binding';
import { geoUris } from '../rules/extension/geo-uri';
import { oneEntityAttributes } from '../rules/extension/one-entity-attributes';
import { hasKeyFor } from '../rules/key/for-use';
import { hasOrganisation } from '../rules/organisation/present';
import { uniqueIndexes } from '../rules/role/unique-indexes';
import { absoluteUiLinks } from '../rules/ui/absolute-links';
import { usualConventions } from '../model/conventions';
import { core } from './core';

/** An entity that breaks one of these stays in the federation's own feeds, and is not exported. */
export const exportConditions = topicsOf('eduGAIN validation conditions')('Inter-federation', 'Entities', [
  must(
    'EDUGAIN-01',
    'The entityID starts with http://, https:// or urn:',
    entityIdStartsWith({ prefixes: ['https://', 'http://', 'urn:'] }),
  ),
  must('EDUGAIN-02', 'Organization has a name, a display name and a URL', hasOrganisation),
  must('EDUGAIN-03', 'A technical or a support contact', hasContact({ types: ['technical', 'support'] })),
  must(
    'EDUGAIN-04',
    'An identity provider has a signing certificate',
    hasKeyFor('idp', { use: 'signing', certificate: true }),
  ),
  must('EDUGAIN-05', 'No AssertionConsumerService on HTTP-Redirect', noRedirectedResponses),
  must('EDUGAIN-06', 'The export says who published it, when, and until when it holds', 'portal', {
    section: 'The aggregate',
    example: 'interfederation.xml has PublicationInfo, and a validUntil 5 to 28 days after its creationInstant.',
  }),
  must(
    'EDUGAIN-07',
    'Nothing for which eduGAIN drops a whole feed',
    absoluteUiLinks,
    oneEntityAttributes,
    geoUris,
    discoveryBinding,
    uniqueIndexes,
  ),
]);

export const edugain = defineProfile({
  name: 'edugain',
  title: 'eduGAIN export',
  requirements: [...core, ...exportConditions],
  ...usualConventions(),
});
