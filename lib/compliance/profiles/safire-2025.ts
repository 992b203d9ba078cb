import type { Category, FormField } from '../model/paperwork';
import { ask, attest, defineProfile, must, review, should, topicsOf } from './profile';
import { claims } from '../rules/category/claimed';
import { hasContact } from '../rules/contact/present';
import { releasesMinimum } from '../rules/login/minimum-attributes';
import { requestsAttributes } from '../rules/sp/requested-attributes';
import { usualConventions } from '../model/conventions';
import { forIdp, forSp } from './core';
import { minimumAttributes, safire } from './safire';
import { sirtfi, sirtfiStatement } from './safire-form';

const sirtfi2: Category = {
  ...sirtfi,
  uri: 'https://refeds.org/sirtfi2',
  label: 'Sirtfi v2',
  help: 'You meet version 2 of the framework. It goes together with Sirtfi.',
};

const noAttributes: FormField = {
  id: 'noAttributes',
  roles: ['sp'],
  type: 'checkbox',
  label: 'The service needs no attributes',
  help: 'It is enough that the person could sign in.',
};

const differences = topicsOf('')('', '', [
  must('SAFIRE-13', 'A security contact', hasContact({ types: ['security'] })),
  should(
    'SAFIRE-14',
    'Sirtfi is declared, by an identity provider in version 2',
    claims(sirtfi, sirtfiStatement),
    claims({ ...sirtfi2, roles: ['idp'] }, sirtfiStatement),
    ask({ categories: [{ ...sirtfi2, roles: ['sp'] }] }),
    attest('We have assessed ourselves against Sirtfi v2, and claim it only if we meet it.', ['idp']),
    review('categories', 'Sirtfi, if it is granted, has its signed statement.'),
    { levelForServices: 'RECOMMENDED' },
  ),
  must(
    'SAFIRE-32',
    'The minimum attributes are released',
    attest(`We release these for every user: ${minimumAttributes.join(', ')} and, if we are new, subject-id.`, ['idp']),
    releasesMinimum({ onlyIfNew: ['subject-id'] }),
    forIdp,
  ),
  must(
    'SAFIRE-37',
    'Metadata is refreshed daily',
    attest("We refresh the federation's metadata at least daily, and where we can once per cacheDuration."),
  ),
  must(
    'SAFIRE-45',
    'A service lists the attributes that it needs, if any',
    requestsAttributes(noAttributes.id),
    ask({ fields: [noAttributes] }),
    forSp,
  ),
]);

export const safire2025 = defineProfile({
  name: 'safire-2025',
  title: 'SAFIRE, version 20250901',
  requirements: safire.requirements.map((row) => ({
    ...(differences.find(({ id }) => id === row.id) ?? row),
    topic: row.topic,
    section: row.section,
    source: row.source.replace('v20231130', 'v20250901'),
  })),
  ...usualConventions([...minimumAttributes, 'subject-id']),
});
