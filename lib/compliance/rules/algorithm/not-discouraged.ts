import type { XmlElement } from '@/lib/metadata/xml/tree';
import { defineRule, problem } from '../../model/rule';
import { algorithmOf, methodRemoval, offeredMethods } from './methods';
import { isUndefined } from './standard';

const isDiscouraged = (method: XmlElement): boolean => /[#-]sha1$|#rsa-1_5$/.test(algorithmOf(method));
const removeMethod = methodRemoval((rival) => isDiscouraged(rival) || isUndefined(rival));

export const noDiscouragedAlgorithms = defineRule({
  id: 'algorithm/not-discouraged',
  example: {
    passes: '<alg:SigningMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>',
    fails: '<alg:SigningMethod Algorithm="http://www.w3.org/2000/09/xmldsig#rsa-sha1"/>',
  },
  subjects: offeredMethods,
  *check(method) {
    const uri = algorithmOf(method);
    if (isDiscouraged(method))
      yield problem(method, uri, 'algorithm-discouraged', {
        fix: removeMethod(method),
      });
  },
});
