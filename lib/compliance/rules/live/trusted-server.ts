import { failed, liveRule, passed } from '../../evidence/live-rule';
import { browserServers } from '../../evidence/probe-targets';

const chainFaults: Record<string, string | undefined> = {
  CERT_HAS_EXPIRED: 'or one of its chain has expired',
  CERT_NOT_YET_VALID: 'or one of its chain is not valid yet',
  DEPTH_ZERO_SELF_SIGNED_CERT: 'is self-signed',
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: 'comes without its intermediate certificate, or from an unknown authority',
};

export const browsersTrustServers = liveRule({
  id: 'live/trusted-server',
  example: { passes: 'The sign-in page opens without a warning.', fails: "Its server's certificate is self-signed." },
  kind: 'tls',
  targets: browserServers,
  judge({ outdated, chainFault, namesHost, notAfter }, { address }) {
    const faults = [
      chainFault &&
        `Its certificate ${chainFaults[chainFault] ?? `does not chain to a trusted authority (${chainFault})`}.`,
      !namesHost && 'Its certificate is for another name.',
      outdated && 'It speaks no TLS that browsers still do.',
    ].filter(Boolean);
    const detail = `Its certificate's last day is ${notAfter.slice(0, 10)}.`;
    return faults.length > 0
      ? failed(`Browsers do not trust ${address}. ${faults.join(' ')}`, { detail })
      : passed(`Browsers trust ${address}. ${detail}`);
  },
});
