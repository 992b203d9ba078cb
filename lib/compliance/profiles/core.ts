import { must, recommended, should, topic } from '../profile';
import { absoluteUrls, entityIdAbsolute, entityIdFree, entityIdShape } from '../rules/addresses';
import { mailtoAddresses } from '../rules/contacts';
import { descriptorHoldsKey, keysDecode, notBlocked, notShared, notWeak } from '../rules/keys';
import * as structure from '../rules/structure';

const always = { noException: true };

/** Part of every profile. */
export const core = topic('What every feed needs', 'Core', [
  must('CORE-01', 'Well-formed XML with an EntityDescriptor and no DOCTYPE', structure.readable, always),
  must('CORE-02', 'Valid against the SAML metadata schemas', structure.schemaValid, always),
  must(
    'CORE-03',
    'Safe to aggregate and sign',
    structure.absoluteNamespaces,
    structure.noInclusion,
    structure.knownExtensions,
    always,
  ),
  must(
    'CORE-04',
    'No empty name, URL, logo, scope or contact field',
    structure.notEmpty,
    structure.attributesNotEmpty,
    always,
  ),
  must('CORE-05', "The entityID is well-formed, and no other entity's", entityIdShape, entityIdFree, always),
  must('CORE-06', 'Every certificate decodes', keysDecode, always),
  must('CORE-07', 'A role supports SAML 2.0', structure.supportsSaml2),
  must('CORE-08', 'Every KeyDescriptor holds a key', descriptorHoldsKey),
  must('CORE-09', 'Indexes are unique', structure.uniqueIndexes),
  must('CORE-10', 'The entityID, endpoints and links are absolute', entityIdAbsolute, absoluteUrls),
  should('CORE-11', 'Email addresses start with mailto:', mailtoAddresses),
  must('CORE-12', 'Extensions stand in their places', structure.extensionsInPlace),
  must('CORE-13', 'No weak or blocked key', notWeak, notBlocked, notShared),
  must('CORE-14', 'Categories are published only once granted', 'review', 'portal'),
  recommended('CORE-15', 'Nothing in the upload is left out at publication', structure.nothingUnpublished, 'portal'),
]);
