import { collapse, type XmlElement } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { retyping, rewrite } from '../../model/fix';
import { defineRule, problem, type Problem } from '../../model/rule';
import { addresses } from './parts';

export function* lacksMailto(address: XmlElement): Generator<Problem> {
  const written = collapse(address.text);
  if (written.startsWith('mailto:')) {
    if (!/.@./.test(written.slice('mailto:'.length)))
      yield problem(address, address.text, 'mailto-empty', {
        severity: 'warning',
        fix: retyping(address, 'Give the address', { type: 'email' }),
      });
    return;
  }
  const uri = `mailto:${written.replace(/^mailto:/i, '')}`;
  const isPlain = /^mailto:[\w.+'-]+@[\w.-]+$/.test(uri);
  yield problem(address, address.text, isPlain ? because('mailto-missing', { uri }) : 'address-malformed', {
    fix: isPlain
      ? rewrite(address, uri, 'Add mailto:', true)
      : retyping(address, 'Give the address', { type: 'email' }),
  });
}

export const mailtoAddresses = defineRule({
  id: 'contact/mailto',
  example: {
    passes: '<md:EmailAddress>mailto:help@example.org</md:EmailAddress>',
    fails: '<md:EmailAddress>help@example.org</md:EmailAddress>',
  },
  subjects: addresses,
  check: lacksMailto,
});
