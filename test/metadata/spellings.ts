import { types } from '@/lib/metadata/schema/simple-types';

// A value is a list of ways to write it in XML. The first is the published one.

const padded = (value) => [value, ` ${value} `, `&#10;&#9;${value}&#13;&#10;`];
const number = (value) => [...padded(value), `00${value}`, `+${value}`];
const alone = (...values) => values.map((value) => [value]);

const uris = [
  padded('https://www.example.org/a?b=c&amp;d#e'),
  padded('urn:example:a'),
  ['https://www.example.org/a b', 'https://www.example.org/a&#10; b'],
];
const oddUris = alone(
  ...[
    '',
    '0',
    'a',
    '/a',
    '//a/b',
    '?',
    '#',
    'a:b',
    'a:?b',
    'mailto:a@example.org',
    'mailto: a@b',
    'news:a',
    'mailto:80',
    'https://a:2147483648/',
    'data:,',
  ],
  ...['https://', 'https:///a', 'https://a:0/', 'https://a:99999/', 'https://a:/', 'https://:1/', 'https://a@/'],
  ...['https://[::1]/', 'https://[::ffff:1.2.3.4]:8443/', 'https://192.0.2.1/', 'https://1.2.3.999/', 'https://a.b./'],
  ...['https://a_b/', 'https://-a/', 'https://a-/', 'https://a..b/', `https://${'a'.repeat(64)}/`, 'https://a%41/'],
  ...['https://é.example/é', 'https://a／b/', 'https://a℀/', 'https://a b/', 'https://a:b@c:1/', 'https://é@c/'],
  ...['https://%c3%a9@c/', 'https://a/{b}|^`\\', 'https://a/&#x7F;', 'https://a/&#x85;', '&#x85;', '&#x2028;'],
  ...['HTTPS://A.EXAMPLE/', 'ftp://a/b', 'file:///a', 'DATA:image/png;base64,AAAA', 'https://a/🎓', 'https://a/,[b'],
);

/** By type: `usual` values are accepted wherever the type stands, and `odd` ones may be refused. */
const valuesByType = new Map([
  [
    types.string,
    {
      usual: [padded('Example é 🎓 &amp; &lt;a&gt; &quot;'), ['a&#10;b', 'a&#13;&#10;b', 'a&#13;b']],
      odd: alone('', '0', '1', '&#x85;', '&#xA0;a', 'a&#x2028;b', 'a&#9;b', '&#xFFFD;', "]]&gt;'\\", '+'),
    },
  ],
  [types.wordList, { usual: [[...padded('a b+c'), 'a &#10; b+c']], odd: alone('', '0', '+', '&#x85;') }],
  [types.anyURI, { usual: uris, odd: oddUris }],
  [types.entityID, { usual: uris.slice(0, 2), odd: oddUris }],
  [
    types.uriList,
    {
      usual: [
        [...padded('urn:a urn:oasis:names:tc:SAML:2.0:protocol'), 'urn:a&#9; urn:oasis:names:tc:SAML:2.0:protocol'],
      ],
      odd: [...oddUris, ['https://[::1] urn:a'], ['urn:a,https://a／b']],
    },
  ],
  [
    types.boolean,
    {
      usual: [
        [...padded('true'), ...padded('1')],
        [...padded('false'), ...padded('0')],
      ],
      odd: [],
    },
  ],
  [types.integer, { usual: [number('128')], odd: [['0', '-0', '+00'], ['-1', '-01'], ['9'.repeat(24)]] }],
  [types.serialNumber, { usual: [number('128')], odd: [['0', '-0'], ['-1'], ['9'.repeat(48)]] }],
  [types.positiveInteger, { usual: [number('80')], odd: alone('1', '999999999') }],
  [types.unsignedByte, { usual: [['1', '001']], odd: alone('0', '255') }],
  [types.unsignedShort, { usual: [['1', '001']], odd: [['0', '00'], ['65535']] }],
  [
    types.dateTime,
    {
      usual: [
        [
          '2030-01-31T12:00:00Z',
          '2030-01-31T12:00:00',
          '2030-01-31T12:00:00.0000000001Z',
          '2030-01-31T14:00:00+02:00',
          '2030-01-31T12:00:00-00:00',
        ],
      ],
      odd: alone('0001-01-01T00:00:00+14:00', '9999-12-31T23:59:59-14:00', '1969-12-31T23:59:59Z'),
    },
  ],
  [types.duration, { usual: [['PT6H']], odd: alone('-P1Y2M3DT4H5M6.7S', 'P0D') }],
  [types.language, { usual: [padded('en'), padded('en-ZA')], odd: alone('', 'EN', 'x-a-1') }],
  [types.base64Binary, { usual: [padded('AQAB'), ['AQ&#10;A&#10;B', 'AQ&#13;&#10;A B']], odd: alone('', 'AA==') }],
]);

/** For a type that lists its values, or has a pattern of its own. */
export function valuesOf(type) {
  if (valuesByType.has(type)) return valuesByType.get(type);
  const listed =
    /^one of (.*)/.exec(type.expects)?.[1].split(', ') ?? ['0a'.repeat(20), '12', '_a'].filter(type.accepts);
  if (listed.length === 0) throw new Error(`No value is known for "${type.expects}".`);
  return { usual: alone(...listed), odd: [] };
}

/** An errorURL and a logo are published in ASCII. */
export const links = {
  usual: [
    padded('https://www.example.org/a.png'),
    ['https://xn--bcher-kva.example/a%20%C3%A9.png', 'https://bücher.example/a é.png'],
  ],
  odd: oddUris,
};

export const embeddedLogo = ['data:image/png;base64,AAAABBBB', 'DATA:image/png;base64,AAAA&#10; BBBB'];

export const certificateSpellings = (base64) => [
  base64.replace(/.{64}(?=.)/g, '$&&#10;'),
  `&#10;${base64.replace(/.{64}/g, '$&&#13;&#10;  ')}`,
];
