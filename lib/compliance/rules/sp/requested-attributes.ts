import { element } from '@/lib/metadata/edit/new-element';
import { rolesOf } from '@/lib/metadata/entity/parts';
import { uriNameFormat } from '@/lib/metadata/uris';
import { descendants, type XmlElement } from '@/lib/metadata/xml/tree';
import { localisedParts } from '../../fixes/add-localised';
import type { FixField } from '../../model/fields';
import type { Fix } from '../../model/fix';
import { defineRule, problem, type Rule, type Setting } from '../../model/rule';

function addAttributeService(role: XmlElement, setting: Setting): Fix {
  const texts = localisedParts(['md:ServiceName', 'md:ServiceDescription'], setting.languages, setting);
  const boxes = setting.attributes.map(({ name, friendlyName }): FixField => ({
    name,
    label: friendlyName,
    type: 'checkbox',
    optional: true,
  }));
  return {
    label: 'Choose the attributes',
    fields: [...texts.fields, ...boxes],
    apply(editor, values) {
      const requested = setting.attributes
        .filter(({ name }) => values[name])
        .map(({ name, friendlyName }) =>
          element('md:RequestedAttribute', { FriendlyName: friendlyName, Name: name, NameFormat: uriNameFormat }),
        );
      const content = [...texts.elements(values), ...requested];
      editor.insert(role, [], [element('md:AttributeConsumingService', { index: '0' }, content)]);
    },
  };
}

/** It does not apply where the form's box `unless` is ticked. */
export function requestsAttributes(unless?: string): Rule {
  return defineRule({
    id: 'sp/requested-attributes',
    example: {
      passes: '<md:RequestedAttribute FriendlyName="mail" Name="urn:oid:0.9.2342.19200300.100.1.3"/>',
      fails: 'There is no AttributeConsumingService.',
    },
    subjects: (entity, { form }) => (unless && form?.answers[unless] === 'yes' ? [] : rolesOf(entity, 'sp')),
    *check(role, setting) {
      if (descendants(role, 'md:RequestedAttribute').length > 0) return;
      yield problem(role, null, 'requested-attributes-missing', {
        fix: descendants(role, 'md:AttributeConsumingService')[0] ? undefined : addAttributeService(role, setting),
      });
    },
  });
}
