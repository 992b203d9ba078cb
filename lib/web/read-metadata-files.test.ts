import { expect, test } from 'vitest';
import { goodIdp } from '@/test/files';
import { readMetadataFiles } from './read-metadata-files';

const post = (body, headers) => new Request('http://portal.invalid', { method: 'POST', body, headers, duplex: 'half' });
const headers = { 'content-type': 'multipart/form-data; boundary=b' };
const opening = '--b\r\nContent-Disposition: form-data; name="file"; filename="a.xml"\r\n\r\n<EntitiesDescriptor>';

test('a file that is past its limit costs the others nothing', async () => {
  const body = new FormData();
  body.append('file', new File([goodIdp.padEnd(6_000_000)], 'large.xml'));
  body.append('file', new File([goodIdp], 'Umeå.xml'));
  body.append('joinUnreviewed', 'on');
  const { files, fields } = await readMetadataFiles(post(body));
  expect([files.map(({ file }) => file), [...fields]]).toEqual([['large.xml', 'Umeå.xml'], ['joinUnreviewed']]);
  await expect(files[0].read()).rejects.toThrow('larger than 1 MB');
  expect(String(await files[1].read())).toBe(goodIdp);
});

test.each([[undefined], ['No form.'], [opening, headers], [opening.padEnd(6_000_000), headers]])(
  'what is no whole form has no files (%$)',
  async (body, given) => {
    expect((await readMetadataFiles(post(body, given))).files).toEqual([]);
  },
);

test('more than 500 MB in all is refused, whether it is announced or not', async () => {
  const blanks = Buffer.alloc(2 ** 20, ' ');
  async function* endless() {
    yield Buffer.from(opening);
    for (;;) yield blanks;
  }
  expect(await readMetadataFiles(post(opening, { ...headers, 'content-length': 501 * 2 ** 20 }))).toBeUndefined();
  expect(await readMetadataFiles(post(endless(), headers))).toBeUndefined();
});
