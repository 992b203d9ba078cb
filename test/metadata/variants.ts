const declaration = /^<\?xml[^>]*>\s*/;
const bare = (text) => text.replace(declaration, '');
const declare = (text, encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${bare(text)}`;
const utf8 = (text) => Buffer.from(text);
const utf16 = (marks, text) => Buffer.from('\ufeff'.repeat(marks) + declare(text, 'UTF-16'), 'utf16le');
const reference = (letter) => `&#${letter.codePointAt(0)};`;
const comment = '<!-- Exported by hand, once as <?xml version="1.0" encoding="KOI8-R"?> -->';

/** From 0x80 on. A space stands for a byte without a letter. */
const windows1252 = '€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ';

/** A letter that the code page lacks becomes a reference, as an XML writer makes it. */
function singleBytes(text, extras = '') {
  const encode = (letter) =>
    extras.includes(letter) ? String.fromCharCode(0x80 + extras.indexOf(letter)) : reference(letter);
  return Buffer.from(text.replace(/[\u0100-\u{10ffff}]/gu, encode), 'latin1');
}

function renamePrefixes(text, rename) {
  const prefixes = [...text.matchAll(/xmlns:(\w+)=/g)].map(([, prefix]) => prefix);
  const used = new RegExp(`(?<=</?|\\s|xsi:type=")(${prefixes.join('|')})(?=:\\w)|(?<=xmlns:)\\w+`, 'g');
  return text.replace(used, (prefix) => rename(prefix, prefixes.indexOf(prefix)));
}

/** Changes the text of each element that has no children and no references. */
const eachText = (text, change) => text.replace(/(?<=<[^/!?][^<>]*[^/]>)[^<>&]+(?=<\/)/g, change);
const eachValue = (text, change) => declare(bare(text).replace(/(?<==")[^"&]+(?=")/g, change), 'UTF-8');
const asReferences = (value) =>
  value.replace(/[a-m]|[^\0-\x7f]/gu, (letter) =>
    letter < 'g' ? reference(letter) : `&#x${letter.codePointAt(0).toString(16)};`,
  );

/**
 * The ways in which people and their tools save a file without changing what it says. `save` takes the text of a
 * clean file with the conventional prefixes. Those whose name holds "comment" add the CORE-15 notice on comments.
 */
export const variants = Object.entries({
  'a UTF-8 BOM': (text) => utf8(`\ufeff${text}`),
  'a doubled UTF-8 BOM': (text) => utf8(`\ufeff\ufeff${text}`),
  'UTF-16LE': (text) => utf16(1, text),
  'UTF-16BE': (text) => utf16(1, text).swap16(),
  'UTF-16LE without a BOM': (text) => utf16(0, text),
  'UTF-16BE without a BOM': (text) => utf16(0, text).swap16(),
  'UTF-16LE with a doubled BOM': (text) => utf16(2, text),
  'UTF-16 that declares UTF-8': (text) => Buffer.from(`\ufeff${declare(text, 'UTF-8')}`, 'utf16le'),
  'UTF-8 that declares UTF-16': (text) => utf8(declare(text, 'utf-16')),
  'declared ISO-8859-1': (text) => singleBytes(declare(text, 'ISO-8859-1')),
  'declared Windows-1252': (text) => singleBytes(declare(text, 'Windows-1252'), windows1252),
  'no declaration': (text) => utf8(bare(text)),
  CRLF: (text) => utf8(text.replaceAll('\n', '\r\n')),
  CR: (text) => utf8(text.replaceAll('\n', '\r')),
  'blank lines before the declaration': (text) => utf8(`\n \t\n${declare(text, 'UTF-8')}`),
  'a comment before the root': (text) => utf8(declare(`\n${comment}\n\n${bare(text)}`, 'UTF-8')),
  'a comment before the declaration': (text) => utf8(`\n${comment}\n\n${declare(text, 'UTF-8')}`),
  'a long comment before a declaration of ISO-8859-1': (text) =>
    singleBytes(`${`${comment}\n`.repeat(50)}${declare(text, 'ISO-8859-1')}`),
  'other prefixes': (text) => utf8(renamePrefixes(text, (_, index) => `ns${index}`)),
  'md and ds as each other’s prefix': (text) =>
    utf8(renamePrefixes(text, (one) => ({ md: 'ds', ds: 'md' })[one] ?? one)),
  'a default namespace': (text) => utf8(text.replace(/(?<=<\/?)md:|(?<=xmlns):md(?==)/g, '')),
  CDATA: (text) => utf8(eachText(text, (value) => `<![CDATA[${value}]]>`)),
  'character references': (text) => utf8(eachValue(eachText(text, asReferences), asReferences)),
  'one long line': (text) => utf8(text.replace(/>\s+</g, '><').replace(/\s*\n\s*/g, ' ')),
  '0 and 1 as booleans': (text) => utf8(text.replaceAll('="true"', '="1"').replaceAll('="false"', '="0"')),
  'inside an EntitiesDescriptor': (text) =>
    utf8(
      declare(
        `<EntitiesDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata">\n${bare(text)}</EntitiesDescriptor>\n`,
        'UTF-8',
      ),
    ),
}).map(([name, save]) => ({ name, save }));
