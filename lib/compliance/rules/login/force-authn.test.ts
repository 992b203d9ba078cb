import { sp } from '@/test/metadata/builders';
import { after, assertion, declined, role } from '@/test/metadata/login';
import { testRule } from '@/test/metadata/test-rule';
import { honoursForceAuthn } from './force-authn';

const on = (time) => `2026-06-01T${time}.000Z`;
const forced = (time, clockOffsetSeconds = 0, first = {}) =>
  after(first, { forced: assertion({ authnInstant: time && on(time), clockOffsetSeconds }) });
const stale = { at: role, message: /no fresh AuthnInstant/ };

testRule(honoursForceAuthn, {
  passes: [forced('10:00:15'), forced('09:59:58'), forced('09:58:15', -120)],
  fails: [
    { ...forced('09:59:57'), ...stale },
    { ...forced('10:01:00', 120), ...stale },
    { ...forced('09:59:59', 0, { authnInstant: on('09:59:59') }), ...stale },
    { ...forced(null), ...stale },
    { ...after({}, { forced: declined('Responder') }), at: role, message: /with an error/ },
  ],
  doesNotApply: [sp()],
});
