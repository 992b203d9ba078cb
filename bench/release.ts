import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { db } from '@/lib/db/client';
import { decide, person, submit } from '@/lib/demo/steps';
import { openDraft } from '@/lib/registry/requests/drafts/open-draft';
import { releaseRequests } from '@/lib/registry/requests/review/release-requests';
import { saveDraft } from '@/lib/registry/requests/drafts/save-draft';
import { startAmendment } from '@/lib/registry/entities/changes/start-change';
import { get } from '@/test/http';
import { compare, measure, median, run, until, watchMemory } from './measure';

/** An approved change of one entity's endpoint. */
async function approvedChange(mark, skip) {
  const [admin, reviewer] = [await person('admin@example.org'), await person('reviewer@example.org', ['reviewer'])];
  const { key: entityKey } = await db().entity.findFirst({ orderBy: { entityID: 'asc' }, skip });
  const requestId = await startAmendment(admin, { entityKey, reason: 'A benchmark.' });
  const { version, text, form } = await openDraft(admin, { requestId });
  await saveDraft(admin, {
    requestId,
    version,
    form,
    text: text.replace(/ Location="[^"]*"/, ` Location="https://example.org/${mark}"`),
  });
  const submitted = await submit(admin, requestId);
  await decide(reviewer, submitted, 'approved');
  return () => releaseRequests(admin, { requests: [submitted] });
}

/** From the curator's click until all.xml has been downloaded with the change in it. Pages are asked for meanwhile. */
export async function timeRelease({ url, workerPid }, round) {
  const mark = `changed-${round}`;
  const release = await approvedChange(mark, round);
  const etag = async () => (await get(url, '/metadata/all.xml', {}, 'HEAD')).headers.etag;
  const [before, peak] = [await etag(), watchMemory(workerPid)];
  await get(url, '/directory');
  let slowestPage = 0;

  const started = performance.now();
  await release();
  await until(async () => {
    const asked = performance.now();
    await get(url, '/directory');
    slowestPage = Math.max(slowestPage, performance.now() - asked);
    return (await etag()) !== before;
  }, 100);
  if (!(await get(url, '/metadata/all.xml')).body.includes(mark)) throw new Error('The new feed lacks the change.');
  return { seconds: (performance.now() - started) / 1000, mebibytes: peak(), slowestPage };
}

/** xmlsec1 signs our own aggregate again, with a key of the same size. */
async function timeXmlsecSigning({ folder, feed }) {
  const [key, template] = [join(folder, 'peer.key'), join(folder, 'template.xml')];
  await run('openssl', ['genrsa', '-out', key, '4096']);
  writeFileSync(template, readFileSync(feed, 'utf8').replace(/<ds:KeyInfo>.*?<\/ds:KeyInfo>/, ''));
  const id = ['--id-attr:ID', 'urn:oasis:names:tc:SAML:2.0:metadata:EntitiesDescriptor'];
  return median(3, () => measure(['xmlsec1', '--sign', ...id, '--privkey-pem', key, template]));
}

export async function benchRelease(site, whileResigning, judged) {
  const peer = await timeXmlsecSigning(site);
  const ours = await median(5, (round) => timeRelease(site, round + 1));
  compare(
    'From a release to the new all.xml',
    's',
    ours.seconds,
    'xmlsec1 --sign',
    peer.seconds,
    judged && { most: 1 },
  );
  compare("The worker's peak memory", 'MiB', ours.mebibytes, 'xmlsec1 --sign', peer.mebibytes, judged && { most: 2 });
  compare('The same release while all entities are signed', 's', whileResigning.seconds, 'at rest', ours.seconds);
  const atRest = await median(5, async () => {
    const asked = performance.now();
    await get(site.url, '/directory');
    return { seconds: performance.now() - asked };
  });
  compare(
    'The slowest page during those',
    'ms',
    Math.max(ours.slowestPage, whileResigning.slowestPage),
    'at rest',
    atRest.seconds,
  );
}
