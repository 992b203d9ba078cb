import { defineRule, problem, wholeEntity } from '../../model/rule';

export const keysDecode = defineRule({
  id: 'key/decodes',
  example: {
    passes: 'All of the base64 text of a certificate.',
    fails: '<ds:X509Certificate>MIIDazCCAlOg</ds:X509Certificate>',
  },
  subjects: wholeEntity,
  check: (_, { entity }) => entity.brokenKeys.map(({ element, fault }) => problem(element, element.text, fault)),
});
