import { expect, test } from 'vitest';
import { mayConnect } from './address-rules';

const words = (text) => text.trim().split(/\s+/);

test.each(
  words(`0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 127.0.0.1 127.255.255.254 169.254.1.1 172.16.0.1 172.31.255.255 192.0.0.8
    192.0.2.1 192.88.99.1 192.168.0.1 198.18.0.1 198.51.100.1 203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255
    :: ::1 fe80::1 fe80::1%eth0 fec0::1 fc00::1 fd00::1 ff02::1 100::1 2001:db8::1 3fff::1 2001::1 2001:2::1 5f00::1
    ::ffff:127.0.0.1 ::ffff:a00:1 ::ffff:0:a00:1 ::127.0.0.1 ::7f00:1 ::11.0.0.1
    64:ff9b::7f00:1 64:ff9b::10.0.0.1 64:ff9b:1::b00:1 2002:7f00:1:: 2002:b00:1::
    0x7f.1 2130706433 013.0.0.1 example.org`),
)('%s is refused', (address) => expect(mayConnect(address)).toBe(false));

test.each(words('11.0.0.1 100.128.0.1 172.15.255.255 172.32.0.0 2a00::1 ::ffff:11.0.0.1 64:ff9b::b00:1'))(
  '%s is public',
  (address) => expect(mayConnect(address)).toBe(true),
);

test('the operator opens what they list, and no more', () => {
  const open = (address) => mayConnect(address, ['10.1.0.0/16', '127.0.0.1', 'fd00:1::/32']);
  expect(words('10.1.255.1 127.0.0.1 ::ffff:127.0.0.1 fd00:1::5').filter((each) => !open(each))).toEqual([]);
  expect(words('10.2.0.1 127.0.0.2 ::1 fd00:2::5 64:ff9b::7f00:1 2002:7f00:1::').filter(open)).toEqual([]);
});
