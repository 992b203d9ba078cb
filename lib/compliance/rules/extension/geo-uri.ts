import { collapse, descendants } from '@/lib/metadata/xml/tree';
import { removal, rewrite } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

const example = (hint: string): string =>
  `<mdui:DiscoHints><mdui:GeolocationHint>${hint}</mdui:GeolocationHint></mdui:DiscoHints>`;

export const geoUris = defineRule({
  id: 'extension/geo-uri',
  example: { passes: example('geo:59.33,18.07'), fails: example('59.33,18.07') },
  subjects: ({ root }) => descendants(root, 'mdui:GeolocationHint'),
  *check(hint) {
    const written = collapse(hint.text);
    if (written.startsWith('geo:')) return;
    const [, latitude, longitude] = /^(?:geo:)?(-?\d+(?:\.\d+)?), ?(-?\d+(?:\.\d+)?)$/i.exec(written) ?? [];
    yield problem(hint, written, 'geo-prefix-missing', {
      fix: longitude
        ? rewrite(hint, `geo:${latitude},${longitude}`, 'Put geo: before it', false)
        : removal(hint, 'Remove it', false),
    });
  },
});
