import { outsideSignatures } from '@/lib/metadata/forms/normal-form';
import { removal } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

/** The parsers of Shibboleth and pysaml2 follow an older edition of XML, which allows fewer characters in a name. */
const portableName = /^[\w.\-À-ÖØ-öø-ı]+$/;

export const loadableNames = defineRule({
  id: 'consumer/names',
  example: { passes: '<x:Note xmlns:x="urn:example:notes"/>', fails: '<x:Note™ xmlns:x="urn:example:notes"/>' },
  subjects: ({ root }) => outsideSignatures(root),
  *check(element) {
    for (const node of [element, ...element.attributes])
      if (!portableName.test(node.localName))
        yield problem(node, node.localName, 'name-not-portable', { fix: removal(node, 'Remove it', false) });
  },
});
