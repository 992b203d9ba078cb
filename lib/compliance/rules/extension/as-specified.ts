import { namespaces } from '@/lib/metadata/xml/namespaces';
import { tokenOf } from '@/lib/metadata/entity/parts';
import { contentModel } from '@/lib/metadata/schema/model';
import { attribute, collapse, descendants } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { removal, rewrite } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

const severity = 'warning';

/** What the specifications of extensions say and their schemas do not. These are warnings, because consumers skip such a part. */
export const extensionsAsSpecified = defineRule({
  id: 'extension/as-specified',
  example: {
    passes: '<mdui:DiscoHints><mdui:GeolocationHint>geo:59.33,18.07</mdui:GeolocationHint></mdui:DiscoHints>',
    fails: '<mdui:DiscoHints><mdui:GeolocationHint>59.33 18.07</mdui:GeolocationHint></mdui:DiscoHints>',
  },
  subjects: (entity) =>
    descendants(entity.root).filter(({ name }) => /^(mdui|mdrpi|mdattr|alg|idpdisc|init|shibmd):/.test(name)),
  *check(element) {
    const { name, localName, namespace, text } = element;
    const binding = attribute(element, 'Binding');
    if (!contentModel[name]) {
      yield problem(element, localName, because('extension-misspelt', { namespace }), {
        severity,
        fix: removal(element, 'Remove it', false),
      });
    } else if (name === 'mdui:GeolocationHint' && !/^geo:-?[\d.]+(,-?[\d.]+){1,2}(;\S+)?$/.test(collapse(text))) {
      yield problem(element, text, 'location-malformed', { severity });
    } else if (binding && [namespaces.idpdisc, namespaces.init].includes(namespace)) {
      if (tokenOf(element, 'Binding') !== namespace)
        yield problem(binding, binding.value, because('extension-binding', { element: localName, namespace }), {
          severity,
          fix: rewrite(binding, namespace, 'Correct the binding', false),
        });
    }
  },
});
