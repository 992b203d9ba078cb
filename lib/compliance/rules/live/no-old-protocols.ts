import { because } from '../../model/cause';
import { failed, liveRule, passed } from '../../evidence/live-rule';
import { allServers } from '../../evidence/probe-targets';

export const noOldProtocols = liveRule({
  id: 'live/no-old-protocols',
  example: { passes: 'The server refuses a client that offers TLS 1.1 at most.', fails: 'It accepts TLS 1.0.' },
  kind: 'tls',
  targets: allServers,
  judge({ oldProtocols }, { address }) {
    const those = (answer: boolean | null): string =>
      Object.entries(oldProtocols)
        .flatMap(([name, accepted]) => (accepted === answer ? name : []))
        .sort()
        .join(', ');
    if (those(true)) return failed(because('old-tls-accepted', { protocols: those(true) }));
    if (!those(null)) return passed(`${address} refuses ${those(false)}.`);
    return {
      outcome: 'unreachable',
      cause: because('old-tls-unknown', { protocols: those(null) }),
    };
  },
});
