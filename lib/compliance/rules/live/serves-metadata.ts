import { because } from '../../model/cause';
import { failed, liveRule, passed } from '../../evidence/live-rule';
import { entityUrl, essentialsOf } from '../../evidence/probe-targets';

export const servesMetadata = liveRule({
  id: 'live/serves-metadata',
  example: {
    passes: 'https://idp.example.org/saml, opened in a browser, gives this metadata.',
    fails: 'It gives a sign-in page.',
  },
  kind: 'metadata',
  targets: entityUrl,
  judge(served, { address }, { entity }) {
    const own = essentialsOf(entity);
    const differing = (['keys', 'endpoints'] as const).filter((part) => served[part].join() !== own[part].join());
    if (differing.length === 0) return passed(`${address} serves metadata with the same keys and endpoints.`);
    // Only a warning, because during a change either the server or the registry is updated first.
    return failed(because('served-metadata-differs', { parts: differing }), {
      severity: 'warning',
    });
  },
});
