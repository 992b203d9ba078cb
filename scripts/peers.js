import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** @type {(program: string) => string | undefined} */
const onPath = (program) =>
  [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'].map((folder) => join(folder, program)).find(existsSync);

/** @type {() => string | undefined} */
export const findChromium = () =>
  process.env.FEDREG_CHROMIUM ?? ['chromium-headless-shell', 'chromium', 'chromium-browser'].map(onPath).find(Boolean);

/** @type {() => string | undefined} */
const postgresFolder = () =>
  (existsSync('/usr/lib/postgresql') ? readdirSync('/usr/lib/postgresql') : [])
    .map((version) => `/usr/lib/postgresql/${version}/bin`)
    .findLast((folder) => existsSync(join(folder, 'initdb')));

/** The programs that tests use besides Node, with their Debian packages. */
export const peers = {
  chromium: { packages: 'chromium-headless-shell', present: findChromium },
  'xsd-check': {
    packages: 'libxml2-utils opensaml-schemas xmltooling-schemas shibboleth-sp-common',
    present: () =>
      onPath('xmllint') &&
      ['opensaml', 'xmltooling', 'shibboleth'].every((name) => existsSync(`/usr/share/xml/${name}`)),
  },
  'verify-signature': { packages: 'xmlsec1', present: () => onPath('xmlsec1') },
  'shibboleth-load': { packages: 'shibboleth-sp-utils', present: () => onPath('mdquery') },
  shibd: { packages: 'shibboleth-sp-utils spawn-fcgi', present: () => onPath('spawn-fcgi') && onPath('shibd') },
  pysaml2: { packages: 'python3-pysaml2', present: () => existsSync('/usr/lib/python3/dist-packages/saml2') },
  softhsm: { packages: 'softhsm2', present: () => onPath('softhsm2-util') },
  oathtool: { packages: 'oathtool', present: () => onPath('oathtool') },
  curl: { packages: 'curl jq', present: () => onPath('curl') && onPath('jq') },
  postgresql: { packages: 'postgresql', present: postgresFolder },
  pgbouncer: { packages: 'pgbouncer', present: () => onPath('pgbouncer') },
  nginx: { packages: 'nginx-light', present: () => onPath('nginx') },
  simplesamlphp: {
    packages: 'simplesamlphp php-cli php-xml php-mbstring',
    present: () =>
      existsSync('/usr/share/simplesamlphp') &&
      ['dom', 'mbstring'].every((name) => spawnSync('php', ['--ri', name]).status === 0),
  },
};

/** Those that the benchmark uses. */
export const benchPeers = {
  ...peers,
  wrk: { packages: 'wrk', present: () => onPath('wrk') },
  time: { packages: 'time', present: () => existsSync('/usr/bin/time') },
  python: { packages: 'python3', present: () => onPath('python3') },
};

/**
 * Installs what is missing, where it runs as root on a system with apt. Returns the names of what is still missing.
 * @type {(wanted?: Record<string, { packages: string, present: () => unknown }>) => string[]}
 */
export const installPeers = (wanted = peers) => {
  const missing = () => Object.entries(wanted).filter(([, { present }]) => !present());
  const packages = missing().flatMap(([, peer]) => peer.packages.split(' '));
  if (packages.length > 0 && process.getuid?.() === 0 && onPath('apt-get')) {
    for (const args of [['update'], ['install', '-y', '--no-install-recommends', ...packages]]) {
      spawnSync('apt-get', ['-qq', ...args], {
        stdio: 'inherit',
        env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
      });
    }
  }
  for (const [name, peer] of missing())
    console.log(`The tests that need ${name} are skipped. To get it: sudo apt-get install ${peer.packages}`);
  return missing().map(([name]) => name);
};
