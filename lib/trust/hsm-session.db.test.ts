import { rmSync } from 'node:fs';
import { beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { config } from '@/lib/config';
import { db } from '@/lib/db/client';
import { daysAfter } from '@/lib/text/dates';
import { publish } from '@/lib/publishing/publish';
import { signDueEntities } from '@/lib/publishing/store/signed-entities';
import { useFederation } from '@/test/federation';
import { takeMail } from '@/test/queued-mail';
import { signingKeyPath } from '@/test/signing-key';
import { hasSoftHsm, setUpSoftHsm, softHsm } from '@/test/softhsm';
import { createHsmKey } from './hsm-keys';
import { withHsm } from './hsm-session';

// Every call reaches SoftHSM. This only lists the calls, and lets a test act just before one.
const watched = vi.hoisted(() => ({ calls: [], before: undefined }));
vi.mock('./pkcs11', async (original) => {
  const real = await original();
  const watch = ([name, call]) => [
    name,
    (...args) => {
      watched.calls.push(name);
      watched.before?.(name, args[0]);
      return call(...args);
    },
  ];
  const loadModule = async (path) => Object.fromEntries(Object.entries(await real.loadModule(path)).map(watch));
  return { ...real, loadModule };
});

describe.skipIf(!hasSoftHsm)('a signing key in an HSM', () => {
  const pin = 'pin-of-the-token';
  const staff = useFederation();
  let library;
  let day = 0;

  const drops = {
    'closes the session': (handle) => library.func('ulong C_CloseSession(ulong)')(handle),
    'ends the login': (handle) => library.func('ulong C_Logout(ulong)')(handle),
    restarts: () => library.func('ulong C_Finalize(void *)')(null),
  };
  const session = () => withHsm(config().keys, async ({ handle }) => handle);
  const count = (call) => watched.calls.filter((name) => name === call).length;
  const signAgain = () => publish(daysAfter(new Date(), ++day));

  function dropOnceBefore(call, drop) {
    watched.before = (name, handle) => {
      if (name !== call) return;
      watched.before = undefined;
      drop(handle);
    };
  }

  async function expectPublicationWithoutAlarm() {
    const before = await db().publication.count();
    await signAgain();
    expect(await db().publication.count()).toBe(before + 1);
    expect((await db().federation.findFirst()).publicationFailure).toBeNull();
    expect(await takeMail()).toEqual([]);
    expect(count('C_Login')).toBe(1);
  }

  beforeAll(async () => {
    setUpSoftHsm(staff.database.dataDir, pin);
    rmSync(signingKeyPath());
    await staff.registered();
    library = (await import('koffi')).default.load(softHsm);
  });
  beforeEach(async () => {
    watched.before = undefined;
    // Each test is a day later. As the worker does, this keeps the query answers from nearing their expiry.
    await signDueEntities(daysAfter(new Date(), day));
    await Promise.all([session(), takeMail()]);
    watched.calls = [];
  });

  test.each(Object.keys(drops))('signs without an alarm after the HSM %s', async (how) => {
    expect(drops[how](await session())).toBe(0);
    await expectPublicationWithoutAlarm();
  });

  test.each(Object.keys(drops).flatMap((how) => ['C_FindObjectsInit', 'C_SignInit'].map((call) => [how, call])))(
    'signs without an alarm when the HSM %s just before %s',
    async (how, call) => {
      dropOnceBefore(call, drops[how]);
      await expectPublicationWithoutAlarm();
    },
  );

  test('an HSM that drops every session is tried twice, and then reported', async () => {
    watched.before = (name, handle) => name === 'C_Sign' && drops['closes the session'](handle);
    await expect(signAgain()).rejects.toThrow('C_Sign with CKR_SESSION_HANDLE_INVALID');
    expect(count('C_Sign')).toBe(2);
    expect(await takeMail()).not.toEqual([]);
  });

  test('making a key is not repeated', async () => {
    dropOnceBefore('C_GenerateKeyPair', drops['closes the session']);
    await expect(createHsmKey(config().keys, 'second')).rejects.toThrow('CKR_SESSION_HANDLE_INVALID');
    expect(count('C_GenerateKeyPair')).toBe(1);
  });

  test('a PIN that has become wrong is tried once', async () => {
    const [handle, next] = [await session(), 'another-pin'];
    const setPin = library.func('ulong C_SetPIN(ulong, str, ulong, str, ulong)');
    expect(setPin(handle, pin, pin.length, next, next.length)).toBe(0);
    drops['closes the session'](handle);
    for (let attempt = 0; attempt < 3; attempt++) await expect(signAgain()).rejects.toThrow('refused the PIN');
    expect(count('C_Login')).toBe(1);
  });
});
