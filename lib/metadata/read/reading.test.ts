import { XmlDocument } from 'libxml2-wasm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeMetadata } from './decode';
import { parseXml } from './parse';
import { serialise } from '../xml/serialise';

const declared = (encoding, ...bytes) =>
  Buffer.concat([Buffer.from(`<?xml version="1.0" encoding="${encoding}"?>`), Buffer.from(bytes)]);

test('names are decoded as declared, and refused where the bytes say otherwise', () => {
  expect(decodeMetadata(declared('windows-1252', 0x92, 0xe9))).toMatch(/’é$/);
  expect(decodeMetadata(declared('UTF-16', 0xc3, 0xa9))).toMatch(/>é$/);
  expect(decodeMetadata(Buffer.from('\ufeff\ufeff<é/>\r\n', 'utf16le').swap16())).toBe('<é/>\n');
  expect(() => decodeMetadata(declared('UTF-8', 0xe9))).toThrow(/cannot be read as UTF-8/);
  expect(() => decodeMetadata(declared('ISO-8859-1', 0xc3, 0xa9))).toThrow(/look like UTF-8/);
});

function asLibxml2Sees(text) {
  const document = XmlDocument.fromString(text);
  const seen = document.eval('concat(string(/), "|", count(//*), "|", string(//@a))');
  document.dispose();
  return seen;
}

test('no trick of syntax makes our tree differ from what libxml2 reads', () => {
  const piece = fc.constantFrom(
    'x',
    '>',
    '"',
    "'",
    '&amp;lt;',
    '&#13;',
    '&#x1F393;',
    '<![CDATA[<b>&amp;<!--]]>',
    '<![CDATA[]]>',
    '<!--<b/>-->',
    '<!--"-->',
    '<?p "?>',
    '<?p <b/>?>',
    '<?p?>',
    '<b/>',
    '<b a=">\t&#9;\'"/>',
    "<b\na = '\"/>' >y</b >",
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = `<r>x${pieces.join('')}</r>`;
      expect(asLibxml2Sees(serialise(parseXml(text)))).toBe(asLibxml2Sees(text));
    }),
    { seed: 1, numRuns: 500 },
  );
});
