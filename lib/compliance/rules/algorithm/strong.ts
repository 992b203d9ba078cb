import { descendants, perElement, type XmlElement } from '@/lib/metadata/xml/tree';
import { removal } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';
import { algorithmOf, methodRemoval } from './methods';

const isWeak = (method: XmlElement): boolean => /(md5|sha-?1)(-rsa-MGF1)?$/i.test(algorithmOf(method));
const removeMethod = methodRemoval(isWeak);
const strongKinds = perElement(
  ({ children }) => new Set(children.filter((one) => !isWeak(one)).map(({ name }) => name)),
);

export const strongAlgorithms = defineRule({
  id: 'algorithm/strong',
  example: {
    passes: '<alg:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/>',
    fails: '<alg:DigestMethod Algorithm="http://www.w3.org/2000/09/xmldsig#sha1"/>',
  },
  subjects: (entity) => descendants(entity.root, 'alg:SigningMethod', 'alg:DigestMethod', 'ds:Signature'),
  *check(element) {
    if (element.name === 'ds:Signature') {
      for (const method of descendants(element, 'ds:SignatureMethod', 'ds:DigestMethod').filter(isWeak)) {
        const uri = algorithmOf(method);
        yield problem(method, uri, 'file-signature-weak', {
          fix: removal(element, 'Remove the signature', true),
        });
      }
    } else if (isWeak(element)) {
      const uri = algorithmOf(element);
      yield !strongKinds(element.parent ?? element).has(element.name)
        ? problem(element, uri, 'algorithm-only-weak')
        : problem(element, uri, 'algorithm-weak', {
            severity: 'warning',
            fix: removeMethod(element),
          });
    }
  },
});
