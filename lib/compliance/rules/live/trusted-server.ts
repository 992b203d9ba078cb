import { because } from '../../model/cause';
import { failed, liveRule, passed } from '../../evidence/live-rule';
import { browserServers } from '../../evidence/probe-targets';

const chainFaults: Record<string, string | undefined> = {
  CERT_HAS_EXPIRED: 'Its certificate, or one in its chain, has expired.',
  CERT_NOT_YET_VALID: 'Its certificate, or one in its chain, is not valid yet.',
  DEPTH_ZERO_SELF_SIGNED_CERT: 'Its certificate is self-signed.',
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: 'Its certificate comes without its intermediate certificate, or from an unknown CA.',
};

export const browsersTrustServers = liveRule({
  id: 'live/trusted-server',
  example: { passes: 'The sign-in page opens without a warning.', fails: "Its server's certificate is self-signed." },
  kind: 'tls',
  targets: browserServers,
  judge({ outdated, chainFault, namesHost, notAfter }, { address }) {
    const faults = [
      chainFault && (chainFaults[chainFault] ?? `Its certificate does not chain to a trusted CA (${chainFault}).`),
      !namesHost && 'Its certificate is for another name.',
      outdated && 'It supports no TLS version that browsers still accept.',
    ].filter(Boolean);
    const detail = `Its certificate's last day is ${notAfter.slice(0, 10)}.`;
    return faults.length > 0
      ? failed(because('server-untrusted', { chainFault, namesHost, outdated, label: faults.join(' ') }), { detail })
      : passed(`Browsers trust ${address}. ${detail}`);
  },
});
