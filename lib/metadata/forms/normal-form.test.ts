import { expect, test } from 'vitest';
import { goodIdp, goodSp } from '@/test/files';
import { idp } from '@/test/metadata/builders';
import { mutate, seeded } from '@/test/metadata/mutations';
import { variants } from '@/test/metadata/variants';
import { decodeMetadata } from '../read/decode';
import { MetadataError } from '../error';
import { normalForm } from './normal-form';
import { readSummary } from '../entity/build-summary';

const inText = [
  'é🎓',
  ' ',
  '\n',
  '&#13;',
  '&#9;',
  '&#160;',
  '&amp;lt;',
  ']]&gt;',
  '"',
  '<!-- a -->',
  '<?a b?>',
  '<![CDATA[<&]]>',
];
const inValues = ['é', ' ', '\n', '&#9;', '&#10;', '&#13;', '&quot;', '&lt;', '&amp;amp;', '>', "'"];
const elements = [
  '<ds:Signature/>',
  '<a xmlns="urn:a" b="c">d<e xmlns=""/>f</a>',
  '<md:Extensions><ds:Signature/></md:Extensions>',
];
const attributes = [' ID="a"', ' validUntil="2030-01-01T00:00:00Z"', ' xmlns:x="urn:x" x:a="b"'];

function edit(text, { pick }) {
  const [places, pieces] = pick([
    [/.(?=<\/)/g, inText],
    [/(?<=Name xml:lang="en">)./g, inText],
    [/(?<=(Location|entityID|Name)=)"/g, inValues],
    [/(?<!\?)>(?=\s*<)/g, elements],
    [/<md:\w+/g, attributes],
  ]);
  const { index, 0: found } = pick([...text.matchAll(places)]);
  return text.slice(0, index + found.length) + pick(pieces) + text.slice(index + found.length);
}

test('the normal form keeps the meaning, and is its own normal form', async () => {
  const random = seeded(1);
  let read = 0;
  for (let run = 0; run < 300; run++) {
    let text = random.pick([goodIdp, goodSp]);
    if (random.below(2)) text = mutate(text, random).text;
    for (let left = random.below(6); left > 0; left--) text = edit(text, random);
    text = decodeMetadata(random.pick(variants).save(text));
    const summary = await readSummary(text);
    if (summary instanceof MetadataError) continue;
    read++;
    const normal = normalForm(text);
    expect(await readSummary(normal), text).toEqual(summary);
    expect(normalForm(normal), text).toBe(normal);
  }
  expect(read).toBeGreaterThan(240);
});

test('text around an element that is left out stays as it was', () => {
  const text = idp({ entityExtensions: '<a xmlns="urn:a">one<ds:Signature/>two<b/>three</a>' });
  expect(normalForm(text)).toContain('<ns1:a>onetwo<ns1:b/>three</ns1:a>');
});
