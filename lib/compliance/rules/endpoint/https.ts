import { z } from 'zod';
import { endpointsIn } from '@/lib/metadata/entity/parts';
import { contentModel } from '@/lib/metadata/schema/model';
import { collapse } from '@/lib/metadata/xml/tree';
import { saml2Binding } from '@/lib/metadata/uris';
import { because } from '../../model/cause';
import { rewrite } from '../../model/fix';
import { configurable, defineRule, problem } from '../../model/rule';

const example = (scheme: string): string =>
  `<md:SingleLogoutService Binding="${saml2Binding('HTTP-Redirect')}" Location="${scheme}://sso.example.org/logout"/>`;

const service = z.enum(
  Object.entries(contentModel).flatMap(([name, model]) =>
    model?.attributes?.['Location!'] ? name.replace(/^\w+:/, '') : [],
  ),
);

/** Without `services` it covers every kind of endpoint, and without `roles` every role. */
export const httpsEndpoints = configurable(
  z.object({ services: z.array(service).optional(), roles: z.array(z.enum(['idp', 'sp', 'aa'])).optional() }),
  ({ services, roles }) =>
    defineRule({
      id: 'endpoint/https',
      example: { passes: example('https'), fails: example('http') },
      subjects: (entity) =>
        (roles ? entity.roles.filter(({ kind }) => roles.includes(kind)).map(({ element }) => element) : [entity.root])
          .flatMap(endpointsIn)
          .filter(({ localName }) => services?.includes(localName) ?? true),
      *check({ attributes, localName }) {
        for (const at of attributes.filter(({ name }) => name === 'Location' || name === 'ResponseLocation')) {
          const url = collapse(at.value);
          if (/^https:\/\//i.test(url)) continue;
          const secure = url.replace(/^http:\/\/([^/]*?)(:80)?(?=\/|$)/i, 'https://$1');
          yield problem(at, url, because('endpoint-not-https', { element: localName }), {
            fix: secure === url ? undefined : rewrite(at, secure, 'Change it to https', false),
          });
        }
      },
    }),
);
