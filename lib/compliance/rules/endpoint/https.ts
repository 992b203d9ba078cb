import { endpointsIn } from '@/lib/metadata/parts';
import { collapse } from '@/lib/metadata/tree';
import { defineRule, problem, type Rule } from '../../rule';

export function httpsEndpoints(services: string[]): Rule {
  return defineRule({
    id: 'endpoint/https',
    subjects: (entity) => endpointsIn(entity.root).filter(({ localName }) => services.includes(localName)),
    *check({ attributes, localName }) {
      for (const at of attributes.filter(({ name }) => name === 'Location' || name === 'ResponseLocation')) {
        if (!/^https:\/\//i.test(collapse(at.value)))
          yield problem(
            at,
            at.value,
            `${localName} is at ${at.value.slice(0, 200)}. Serve it over https, and give that address.`,
          );
      }
    },
  });
}
