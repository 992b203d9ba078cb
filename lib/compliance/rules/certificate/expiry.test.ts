import { idp } from '@/test/metadata/builders';
import { certified, makeCertificate } from '@/test/metadata/certificates';
import { rsa } from '@/test/metadata/keys';
import { newCertificate, withCertificate } from '@/test/metadata/new-certificate';
import { testRule } from '@/test/metadata/test-rule';
import { notExpiring } from './expiry';

testRule(notExpiring({ days: 30 }), {
  passes: [certified({ to: '2027-02-14T00:00:01Z' })],
  fails: [{ entity: certified({ to: '2027-02-14' }), at: 'ds:X509Certificate', message: /expires on 2027-02-14/ }],
  doesNotApply: [idp({ key: rsa(2048) })],
});

const besideExpired = (other) =>
  certified({ to: '2027-01-14' }).replace(
    /<md:KeyDescriptor[^]*?<\/md:KeyDescriptor>/,
    (one) => one + withCertificate(one, other),
  );

testRule(notExpiring({ days: 0 }), {
  passes: [certified({ to: '2027-01-15' })],
  fails: [
    { entity: certified({ to: '2027-01-14T23:59:59Z' }), at: 'ds:X509Certificate', message: /expired on/ },
    { entity: besideExpired(newCertificate()), at: 'ds:X509Certificate', message: /expired on/, safe: false },
    {
      entity: besideExpired(makeCertificate({ to: '2027-01-13' })),
      at: 'ds:X509Certificate',
      message: /expired on/,
      safe: null,
    },
  ],
});
