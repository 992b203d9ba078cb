import { failed, liveRule, passed } from '../../evidence/live-rule';
import { browserServers } from '../../evidence/probe-targets';

/** A back channel may present the SAML key: that is how its peers know it. */
export const serversHaveOtherKeys = liveRule({
  id: 'live/own-keys',
  example: { passes: 'The web server has a key of its own.', fails: 'It presents the SAML certificate.' },
  kind: 'tls',
  targets: browserServers,
  judge: (server, { address }, { entity }) =>
    entity.keys.some(({ keyFingerprint }) => keyFingerprint === server.keyFingerprint)
      ? failed('server-uses-saml-key')
      : passed(`The web server at ${address} has a key of its own.`),
});
