import { attribute, collapse, type XmlAttribute, type XmlElement } from '../../xml/tree';

// SimpleSAMLphp passes a logo and an errorURL through PHP's URL filter, and refuses the whole feed if one fails. That
// filter takes only ASCII, and only host names as DNS has them.

const parts = /^([a-z][a-z\d+.-]*):\/\/([^/?#@]*@)?(\[[^\]]*\]|[^/?#:]*)(:\d*)?([/?#].*)?$/is;
const label = /^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/i;

const percentEncoded = (text: string): string => text.replace(/[^!-~]+/g, (run) => encodeURIComponent(run));

function spellHost(written: string): string | undefined {
  if (!URL.canParse(`https://${written}`)) return undefined;
  if (written.startsWith('[')) return written;
  const host = /^[!-~]*$/.test(written) ? written : new URL(`https://${written}`).hostname;
  const name = host.replace(/\.$/, '');
  return name.length <= 253 && name.split('.').every((one) => label.test(one)) ? host : undefined;
}

/** The same address in ASCII, as a browser would request it. Undefined where no spelling passes the filter. */
export function spellLink(written: string): string | undefined {
  const link = collapse(written);
  if (/^mailto:[^/?#@]+@/.test(link)) return percentEncoded(link);
  const [, scheme, user = '', writtenHost = '', port = '', rest = ''] = parts.exec(link) ?? [];
  const host = spellHost(writtenHost);
  if (!scheme || !host || Number(port.slice(1)) > 65_535 || port.length > 6) return undefined;
  if (!/^([\w.~!$&'()*+,;=:-]|%\d[\da-f])*@?$/i.test(user)) return undefined;
  return `${scheme}://${user}${host}${port}${percentEncoded(rest)}`;
}

/** A logo can also hold its image. */
export function spellLogo(written: string): string | undefined {
  const [, head, content = ''] = /^data:([^,]*,?)(.*)$/is.exec(collapse(written)) ?? [];
  if (head === undefined) return spellLink(written);
  return `data:${head}${/;base64,$/i.test(head) ? content.replaceAll(' ', '') : content}`;
}

/** An empty logo is a fault of another kind. */
export function isUnusableLogo({ name, text }: XmlElement): boolean {
  return name === 'mdui:Logo' && text.trim() !== '' && spellLogo(text) === undefined;
}

export function errorUrlOf(element: XmlElement): XmlAttribute | undefined {
  return /^md:\w+Descriptor$/.test(element.name) ? attribute(element, 'errorURL') : undefined;
}
