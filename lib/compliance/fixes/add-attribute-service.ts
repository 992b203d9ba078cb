import { element } from '@/lib/metadata/edit/new-element';
import type { XmlElement } from '@/lib/metadata/xml/tree';
import { uriNameFormat } from '@/lib/metadata/uris';
import type { Setting } from '../model/rule';
import { localisedParts } from './add-localised';
import type { FixField } from '../model/fields';
import type { Fix } from '../model/fix';

export function addAttributeService(role: XmlElement, setting: Setting): Fix {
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
