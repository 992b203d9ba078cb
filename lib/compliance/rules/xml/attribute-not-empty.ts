import { descendants } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { defineRule, problem } from '../../model/rule';

/** The schema lets these be empty. Shibboleth then refuses the whole feed. */
export const attributesNotEmpty = defineRule({
  id: 'xml/attribute-not-empty',
  example: { passes: '<mdui:DisplayName xml:lang="en">', fails: '<mdui:DisplayName xml:lang="">' },
  subjects: (entity) => descendants(entity.root),
  *check(element) {
    for (const at of element.attributes) {
      const needed = [
        'entityID',
        'affiliationOwnerID',
        'Binding',
        'Location',
        'Name',
        'Algorithm',
        'protocolSupportEnumeration',
        'publisher',
        'namespace',
        'registrationAuthority',
        'xml:lang',
      ].includes(at.name);
      if (needed && !at.value.trim())
        yield problem(at, '', because('attribute-empty', { name: at.name, element: element.localName }));
    }
  },
});
