import { probeName } from '@/lib/compliance/model/live-context';
import { idp } from './builders';

/** The context after one probe. */
export const seen = (kind, address, result) => ({
  live: { [probeName(kind, address)]: { at: '2026-06-01T10:00:00.000Z', ...result } },
});

export const server = (changes) =>
  seen('tls', 'https://idp.example.ac.za', {
    facts: {
      ...{
        outdated: false,
        chainFault: null,
        namesHost: true,
        notAfter: '2027-03-01T00:00:00.000Z',
        keyFingerprint: 'ab',
      },
      oldProtocols: { 'SSL 2': false, 'SSL 3': false, 'TLS 1.0': false, 'TLS 1.1': false, ...changes?.old },
      ...changes,
    },
  });

const logoUrl = 'https://www.example.ac.za/logo';

export const logo = (changes) => ({
  entity: idp({ replace: [/data:image[^<]*/, logoUrl] }),
  ...seen('logo', logoUrl, { facts: { mediaType: 'image/png', width: 300, height: 300, bytes: 1, ...changes } }),
});

export const backChannelOnly = idp().replace(/bindings:HTTP-\w+/g, 'bindings:SOAP');
