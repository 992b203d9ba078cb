import { attest, defineProfile, must, review, should, topicsOf } from './profile';
import { alreadyValid } from '../rules/certificate/already-valid';
import { altNamesMatch } from '../rules/certificate/alt-names';
import { cnEncoding } from '../rules/certificate/cn-encoding';
import { cnHasHost } from '../rules/certificate/cn-has-host';
import { cnPrintable } from '../rules/certificate/cn-printable';
import { onlyNameExtensions } from '../rules/certificate/extensions';
import { keyIdentifierIsHash } from '../rules/certificate/key-identifier';
import { namesLegalName } from '../rules/certificate/legal-name';
import { validAtMost } from '../rules/certificate/max-validity';
import { namesHost } from '../rules/certificate/names-host';
import { notReused } from '../rules/certificate/not-reused';
import { namesOrganisation } from '../rules/certificate/organisation';
import { serialSize } from '../rules/certificate/serial-size';
import { signedWithSha256 } from '../rules/certificate/signature-algorithm';
import { subjectOnlyCn } from '../rules/certificate/subject-only-cn';
import { organisationValidatedOrBetter } from '../rules/certificate/validation-level';
import { rsaOfSize } from '../rules/key/rsa-sizes';
import { usualConventions } from '../model/conventions';
import { core } from './core';

const topic = topicsOf('SWITCHaai: Requirements for SAML2 Metadata embedded certificates, version 1.2');
const general = { section: 'General security considerations and guidance' };

const requirements = [
  topic('Every certificate', 'Technical requirements, for both kinds of certificate', [
    must('SWITCH-06', 'No serial is used twice', notReused('serial'), {
      section: 'Technical requirements for self-signed certificates',
    }),
    must('SWITCH-07', 'No new certificate has an old key pair', notReused('key pair'), general),
    must('SWITCH-08', 'A certificate is valid for at most 39 months', validAtMost({ months: 39 })),
    must('SWITCH-10', 'The key is RSA of 2048 or 3072 bits', rsaOfSize({ bits: [2048, 3072] })),
    must(
      'SWITCH-18',
      'The private key is well made and well kept',
      attest(
        'Our keys were made with a strong random generator, have strict file permissions, and are encrypted wherever else they are stored.',
      ),
      general,
    ),
  ]),
  topic('Self-signed certificates', 'Technical requirements for self-signed certificates', [
    must('SWITCH-01', 'The subject is a CN and nothing else', subjectOnlyCn),
    must('SWITCH-02', "The CN has the entityID's host, in at most 64 characters", cnHasHost),
    must('SWITCH-03', 'The CN is a PrintableString or a UTF8String', cnEncoding),
    should('SWITCH-04', 'The CN is a PrintableString where it can be', cnPrintable),
    must('SWITCH-05', 'The serial has at most 20 octets', serialSize),
    must('SWITCH-09', 'notBefore is not in the future', alreadyValid),
    must('SWITCH-11', 'It is signed with SHA-256 and RSA', signedWithSha256),
    must('SWITCH-12', 'No extension but subjectAltName and subjectKeyIdentifier', onlyNameExtensions),
    must('SWITCH-13', 'subjectAltName is the host and the entityID', altNamesMatch),
    must('SWITCH-14', 'subjectKeyIdentifier is the SHA-1 of the key', keyIdentifierIsHash),
  ]),
  topic('Certificates from a CA', 'Technical requirements for certificates signed by a well-known CA', [
    must('SWITCH-15', "The subject's O is the legal name", namesOrganisation, namesLegalName),
    must(
      'SWITCH-16',
      'A well-known CA has validated the organisation',
      organisationValidatedOrBetter,
      review('keys', 'Each certificate is self-signed, or from a well-known CA that validated the organisation.'),
    ),
    must('SWITCH-17', "It names the entityID's host, with no wildcard", namesHost),
  ]),
].flat();

export const switchAai = defineProfile({
  name: 'switch',
  title: 'SWITCHaai embedded certificates 1.2',
  requirements: [...core, ...requirements],
  ...usualConventions(),
});
