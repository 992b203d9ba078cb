import { expect, test } from 'vitest';
import { goodSp } from '@/test/files';
import { compareRevisions } from './compare-revisions';
import { reviewItemsFor } from './review-items';
import { revisionDigest } from './revision';
import { bareSubmission, parseSubmission } from './submission';

const submission = {
  ...bareSubmission({ legalName: 'Example', website: 'https://example.org' }),
  requestId: 'r',
  profile: 'safire',
  sourceDigest: 'd',
};

test('parsing keeps the digest, also of a submission with fields that the schema does not name', () => {
  const stored = { ...submission, later: 1, organisation: { ...submission.organisation, later: [' x '] } };
  const parsed = parseSubmission(structuredClone(stored));
  expect(revisionDigest({ xml: goodSp, submission: parsed })).toBe(revisionDigest({ xml: goodSp, submission: stored }));
});

test('a submission of another shape is an error that names the field', () => {
  expect(() => parseSubmission({ ...submission, interfederation: 'no' })).toThrow(/at interfederation/);
});

test('the labels of answers decide neither what has changed nor what the reviewer is asked', async () => {
  const answering = (label, text) => ({ answers: [{ id: 'a', label, value: text, text }] });
  const changes = async (...both) =>
    (await compareRevisions(...both.map((more) => ({ xml: goodSp, submission: { ...submission, ...more } })))).changes;
  const profile = { paperwork: { reviews: [{ requirement: 'NAME', evidence: 'organisation' }] } };
  const asked = (found) => reviewItemsFor(profile, { roles: ['sp'] }, submission, found);

  expect(await changes(answering('Old words', '1'), answering('New words', '1'))).toEqual([]);
  expect(await changes(answering('Exceptional needs', '1'), {})).toMatchObject([{ before: '1', after: null }]);
  expect(asked(await changes(answering('Legal name', '1'), answering('Legal name', '2')))).toEqual([]);
  const renamed = { organisation: { ...submission.organisation, legalName: 'Other' } };
  expect(asked(await changes({}, renamed))).toMatchObject([{ requirement: 'NAME' }]);
});
