import { must, recommended, review, should, topicsOf } from './profile';
import { categoriesOutsideKeys } from '../rules/category/outside-keys';
import { loadableElements } from '../rules/consumer/elements';
import { loadableLinks } from '../rules/consumer/links';
import { loadableNames } from '../rules/consumer/names';
import { loadableValues } from '../rules/consumer/values';
import { mailtoAddresses } from '../rules/contact/mailto';
import { usableBindings } from '../rules/endpoint/usable-binding';
import { entityIdAbsolute } from '../rules/entity-id/absolute';
import { entityIdFree } from '../rules/entity-id/free';
import { entityIdShape } from '../rules/entity-id/shape';
import { entityIdUnchanged } from '../rules/entity-id/unchanged';
import { extensionsAsSpecified } from '../rules/extension/as-specified';
import { knownExtensions } from '../rules/extension/known';
import { extensionsInPlace } from '../rules/extension/place';
import { keysDecode } from '../rules/key/decodes';
import { keysForDeclaredUses } from '../rules/key/for-declared-uses';
import { gradualRollover } from '../rules/key/gradual-rollover';
import { notBlocked } from '../rules/key/not-blocked';
import { notShared } from '../rules/key/not-shared';
import { notWeak } from '../rules/key/not-weak';
import { descriptorHoldsKey } from '../rules/key/present';
import { eachLanguageOnce } from '../rules/language/once';
import { linkedPagesAnswer } from '../rules/live/pages-answer';
import { supportsSaml2 } from '../rules/role/saml2';
import { uniqueIndexes } from '../rules/role/unique-indexes';
import { usableScopes } from '../rules/scope/usable';
import { absoluteUrls } from '../rules/url/absolute';
import { absoluteNamespaces } from '../rules/xml/absolute-namespaces';
import { attributesNotEmpty } from '../rules/xml/attribute-not-empty';
import { noInclusion } from '../rules/xml/no-inclusion';
import { notEmpty } from '../rules/xml/not-empty';
import { notGarbled } from '../rules/xml/not-garbled';
import { readable } from '../rules/xml/readable';
import { schemaValid } from '../rules/xml/schema';
import { nothingUnpublished } from '../rules/xml/unpublished';

const always = { noException: true };

/** Part of every profile. */
export const core = topicsOf('Fedreg core requirements')('What every feed needs', 'Core', [
  must('CORE-01', 'Well-formed XML with an EntityDescriptor and no DOCTYPE', readable, always),
  must('CORE-02', 'Valid against the SAML metadata schemas', schemaValid, always),
  must(
    'CORE-03',
    'Safe to aggregate and sign',
    absoluteNamespaces,
    noInclusion,
    knownExtensions,
    categoriesOutsideKeys,
    loadableLinks,
    loadableValues,
    loadableElements,
    loadableNames,
    always,
  ),
  must(
    'CORE-04',
    'No name, URL, logo, scope or contact field is empty or garbled',
    notEmpty,
    attributesNotEmpty,
    notGarbled,
    always,
  ),
  must(
    'CORE-05',
    "The entityID is well-formed, and no other entity's",
    entityIdShape,
    entityIdFree,
    entityIdUnchanged,
    always,
  ),
  must('CORE-06', 'Every certificate decodes', keysDecode, always),
  must('CORE-07', 'A role supports SAML 2.0, with endpoints to match', supportsSaml2, usableBindings),
  must(
    'CORE-08',
    'Every KeyDescriptor holds a key, and a role has the keys that it uses',
    descriptorHoldsKey,
    keysForDeclaredUses('warning'),
    gradualRollover,
  ),
  must('CORE-09', 'Indexes are unique', uniqueIndexes),
  must('CORE-10', 'The entityID, endpoints and links are absolute', entityIdAbsolute, absoluteUrls, linkedPagesAnswer),
  should('CORE-11', 'Email addresses start with mailto:', mailtoAddresses),
  must(
    'CORE-12',
    'Extensions follow their specifications',
    extensionsInPlace,
    usableScopes,
    extensionsAsSpecified,
    eachLanguageOnce({ prefix: 'mdui:', severity: 'warning' }),
  ),
  must('CORE-13', 'No weak or blocked key', notWeak, notBlocked, notShared),
  must(
    'CORE-14',
    'Categories are published only once granted',
    review('categories', 'Each granted category is earned, and has any statement that goes with it.'),
    'portal',
  ),
  recommended('CORE-15', 'Nothing in the upload is left out at publication', nothingUnpublished, 'portal'),
]);

/** Narrow a requirement to a role. */
export const [forIdp, forSp] = [{ roles: ['idp' as const] }, { roles: ['sp' as const] }];
