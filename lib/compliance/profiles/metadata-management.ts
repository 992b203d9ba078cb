import { defineProfile, type Means, must, should, topicsOf } from './profile';
import { entityIdIsWebUrl } from '../rules/entity-id/web-url';
import { keysForDeclaredUses } from '../rules/key/for-declared-uses';
import { servesMetadata } from '../rules/live/serves-metadata';
import { statesLifetime } from '../rules/xml/lifetime';
import { usualConventions } from '../model/conventions';
import { core } from './core';

const topic = topicsOf('Profile for the management of SAML metadata, version 7');
const byPortal = (section: string, example: string): Means[] => ['portal', { section, example }];

const requirements = [
  topic('Contents', '1', [
    must('MGMT-01', 'The entityID is an http or https URL', entityIdIsWebUrl),
    must('MGMT-02', 'A role has a key for each thing that it does', keysForDeclaredUses()),
    must('MGMT-03', 'The metadata says how long it may be used', statesLifetime, 'portal'),
    should(
      'MGMT-11',
      'Registrants get help to make self-signed certificates',
      ...byPortal('1', 'The checker shows the openssl command, for one key or two, to run on your own server.'),
    ),
  ]),
  topic('Publishing and trust', '2', [
    must('MGMT-04', 'The entityID URL serves the metadata', servesMetadata, { section: '2.1.1' }),
    must(
      'MGMT-05',
      "An aggregate's Name is its URL",
      ...byPortal('2.1.2', 'Name="https://registry.example.org/metadata/all.xml"'),
    ),
    must(
      'MGMT-06',
      'Trust comes from the signature, not from TLS',
      ...byPortal('1, 2.2', 'Unsigned metadata from an https address is only a draft.'),
    ),
    must(
      'MGMT-07',
      'Fetched metadata is kept only as long as it says',
      ...byPortal('2.1', 'A copy is dropped at its validUntil.'),
    ),
    must(
      'MGMT-08',
      "Under a CA, the signer's certificate names the metadata",
      ...byPortal('2.2.1', 'A subjectAltName URI equals the entityID or the Name.'),
    ),
    must(
      'MGMT-09',
      'Any one pre-shared certificate that has not expired suffices',
      ...byPortal('2.2.2', 'During a rollover, the old and the new certificate are both trusted.'),
    ),
    should(
      'MGMT-10',
      "The portal's signing certificate names its aggregates",
      ...byPortal('2.2.1', "It has each feed's URL as a subjectAltName, and a critical digitalSignature key usage."),
    ),
  ]),
].flat();

export const metadataManagement = defineProfile({
  name: 'metadata-management',
  title: 'Metadata management, version 7',
  requirements: [...core, ...requirements],
  ...usualConventions(),
});
