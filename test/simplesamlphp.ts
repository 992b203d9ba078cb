import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { tryPort } from '@/lib/ports';

const account = { username: 'thandeka', password: 'correct horse' };

/** By friendly name, unless the name is a URI. */
export const usualAttributes = {
  displayName: ['Thandeka Mokoena'],
  givenName: ['Thandeka'],
  sn: ['Mokoena'],
  mail: ['thandeka.mokoena@mail.example.ac.za'],
  eduPersonPrincipalName: ['tmokoena@example.ac.za'],
  eduPersonScopedAffiliation: ['library-walk-in@example.ac.za'],
};

export const algorithms = {
  sha1: 'http://www.w3.org/2000/09/xmldsig#rsa-sha1',
  sha256: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
};

const defaults = {
  attributes: usualAttributes,
  algorithm: algorithms.sha256,
  encrypt: false,
  scopes: ['example.ac.za'],
  /** As it comes, SimpleSAMLphp ignores the context that is asked for. */
  refusesUnknownContexts: true,
  /** More options for `saml20-idp-hosted`. */
  hosted: {},
};

const refuseUnknownContexts = String.raw`
  $asked = $state['saml:RequestedAuthnContext']['AuthnContextClassRef'] ?? [];
  if ($asked && !in_array(\SAML2\Constants::AC_PASSWORD, $asked))
    \SimpleSAML\Auth\State::throwException(
      $state, new \SimpleSAML\Module\saml\Error\NoAuthnContext(\SAML2\Constants::STATUS_RESPONDER));`;

const field = (html, name) => new RegExp(`name="${name}"\\s+value="([^"]*)"`).exec(html)?.[1].replaceAll('&amp;', '&');

/** Debian's SimpleSAMLphp as an identity provider on loopback, with a key and a configuration of its own. */
export async function startSimpleSamlPhp(settings = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'fedreg-idp-'));
  const port = await tryPort(0);
  const url = `http://127.0.0.1:${port}`;
  const entityID = settings.entityID ?? `${url}/saml2/idp/metadata.php`;
  const sources = [{ type: 'flatfile' }];

  function write(name, variable, value) {
    writeFileSync(join(folder, `${name}.json`), JSON.stringify(value));
    const read = `json_decode(file_get_contents(__DIR__ . '/${name}.json'), true)`;
    writeFileSync(join(folder, `${name}.php`), `<?php $${variable} = ${read};`);
  }

  const writeConfig = () =>
    write('config', 'config', {
      baseurlpath: `${url}/`,
      ...Object.fromEntries(['certdir', 'loggingdir', 'tempdir', 'metadatadir'].map((name) => [name, `${folder}/`])),
      attributenamemapdir: '/etc/simplesamlphp/attributemap/',
      secretsalt: folder,
      timezone: 'UTC',
      showerrors: true,
      'logging.handler': 'file',
      'enable.saml20-idp': true,
      'module.enable': { exampleauth: true, core: true, saml: true },
      // Cookies take no notice of ports, so two of these would share them.
      'session.phpsession.cookiename': `idp${port}`,
      'session.authtoken.cookiename': `idptoken${port}`,
      'session.phpsession.savepath': folder,
      'session.cookie.secure': false,
      'metadata.sources': sources,
    });

  /** Holds from the next request on. What is not given is as at the start. Attributes are read at each password. */
  function configure(changes = {}) {
    const chosen = { ...defaults, ...settings, ...changes };
    write('authsources', 'config', {
      people: { 0: 'exampleauth:UserPass', [`${account.username}:${account.password}`]: chosen.attributes },
    });
    write('saml20-idp-hosted', 'metadata', {
      [entityID]: {
        host: '__DEFAULT__',
        auth: 'people',
        privatekey: 'idp.key',
        certificate: 'idp.crt',
        scope: chosen.scopes,
        'signature.algorithm': chosen.algorithm,
        'assertion.encryption': chosen.encrypt,
        'attributes.NameFormat': 'urn:oasis:names:tc:SAML:2.0:attrname-format:uri',
        authproc: {
          ...(chosen.refusesUnknownContexts && { 10: { class: 'core:PHP', code: refuseUnknownContexts } }),
          90: { class: 'core:AttributeMap', 0: 'name2oid' },
        },
        ...chosen.hosted,
      },
    });
  }

  const newKey =
    'req -x509 -newkey rsa:2048 -nodes -keyout idp.key -out idp.crt -subj /CN=idp.example.ac.za -days 3650';
  execFileSync('openssl', newKey.split(' '), { cwd: folder, stdio: 'ignore' });
  writeConfig();
  configure();
  const options = ['opcache.enable=0', 'display_errors=0', 'error_reporting=E_ALL&~E_DEPRECATED'];
  const php = spawn(
    'php',
    [...options.flatMap((option) => ['-d', option]), '-S', `127.0.0.1:${port}`, '-t', '/usr/share/simplesamlphp/www'],
    { env: { ...process.env, SIMPLESAMLPHP_CONFIG_DIR: folder }, stdio: 'ignore' },
  );
  const exited = once(php, 'exit');
  const metadata = async () => (await fetch(`${url}/saml2/idp/metadata.php`)).text();
  while (!(await metadata().catch(() => false))) {
    if (php.exitCode !== null) throw new Error('SimpleSAMLphp did not start.');
    await setTimeout(50);
  }

  return {
    url,
    entityID,
    certificate: readFileSync(join(folder, 'idp.crt'), 'utf8'),
    metadata,
    configure,
    /** Takes a service's metadata, as XML. */
    trust(xml) {
      const file = join(folder, `sp-${sources.length}.xml`);
      writeFileSync(file, xml);
      sources.unshift({ type: 'xml', file });
      writeConfig();
    },
    /** Fills in its sign-in form in a Playwright page. */
    async enterPassword(page) {
      await page.locator('#username').fill(account.username);
      await page.locator('#password').fill(account.password);
      await page.locator('#password').press('Enter');
    },
    /** Without a browser: follows the URL of a request, signs in, and gives the fields that it would post. */
    async answer(address, cookies = new Map()) {
      for (let body, hops = 0; hops < 8; hops++) {
        const cookie = [...cookies].map((pair) => pair.join('=')).join('; ');
        const method = body ? 'POST' : 'GET';
        const response = await fetch(address, { method, body, headers: { cookie }, redirect: 'manual' });
        for (const line of response.headers.getSetCookie()) cookies.set(...line.split(';')[0].split('='));
        const html = await response.text();
        const [SAMLResponse, RelayState, AuthState] = ['SAMLResponse', 'RelayState', 'AuthState'].map((name) =>
          field(html, name),
        );
        if (SAMLResponse) return { SAMLResponse, RelayState };
        address = response.headers.get('location') ?? (AuthState && address.split('?')[0]);
        if (!address?.startsWith(url))
          throw new Error(`SimpleSAMLphp gave no response: ${/<pre style[^>]*>([^<]*)/.exec(html)?.[1] ?? html}`);
        body = AuthState && new URLSearchParams({ ...account, AuthState });
      }
      throw new Error('SimpleSAMLphp did not take the password.');
    },
    async stop() {
      if (php.kill()) await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
