import { execFile, spawn } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { vi } from 'vitest';
import { memberConfiguration, savedName } from '@/lib/publishing/keys/member-configuration';
import { peers } from '@/scripts/peers.js';
import { get } from './http';
import { startNginx } from './nginx';

// Members' real software, set up as the feeds page tells them.

const run = promisify(execFile);

export const pasted = ({ steps }, label = 'the configuration') =>
  steps.find(({ paste }) => paste?.label === label).paste.text;

/** A new folder, with the certificate saved in a folder below it. */
function memberFolder(baseUrl, pem, certificateFolder) {
  const folder = mkdtempSync(join(tmpdir(), 'fedreg-member-'));
  const { fingerprint256 } = new X509Certificate(pem);
  chmodSync(folder, 0o755);
  mkdirSync(join(folder, certificateFolder), { recursive: true });
  writeFileSync(join(folder, certificateFolder, savedName(baseUrl, fingerprint256)), pem);
  return { folder, instructions: memberConfiguration({ baseUrl, fingerprints: [fingerprint256] }) };
}

export const hasShibd = Boolean(peers.shibd.present() && peers.nginx.present());

/** shibd behind nginx, with one of our snippets. It refreshes a feed every 2 seconds, and a query every 30, which is its least. */
export async function startShibboleth(baseUrl, pem, snippet) {
  const { folder, instructions } = memberFolder(baseUrl, pem, 'etc/shibboleth');
  mkdirSync(join(folder, 'cache/shibboleth'), { recursive: true });
  const provider = pasted(instructions[snippet])
    .replace('maxRefreshDelay="3600"', 'minRefreshDelay="1" maxRefreshDelay="2"')
    .replace('maxCacheDuration="3600"', 'minCacheDuration="30" maxCacheDuration="30"');
  writeFileSync(
    join(folder, 'shibboleth2.xml'),
    `<SPConfig xmlns="urn:mace:shibboleth:3.0:native:sp:config" clockSkew="180">
      <UnixListener address="${folder}/shibd.sock"/>
      <ApplicationDefaults entityID="https://sp.example.org/shibboleth">
        <Sessions handlerSSL="false" cookieProps="http" redirectLimit="exact"><SSO>SAML2</SSO></Sessions>
        ${provider}
      </ApplicationDefaults>
      <SecurityPolicyProvider type="XML" validate="true" path="/etc/shibboleth/security-policy.xml"/>
      <ProtocolProvider type="XML" validate="true" path="/etc/shibboleth/protocols.xml"/>
    </SPConfig>`,
  );
  cpSync('/etc/shibboleth/sessionError.html', join(folder, 'etc/shibboleth/sessionError.html'));
  cpSync('/etc/shibboleth/metadataError.html', join(folder, 'etc/shibboleth/metadataError.html'));
  const log = join(folder, 'shibd.log');
  writeFileSync(log, '');
  writeFileSync(
    join(folder, 'shibd.logger'),
    `log4j.rootCategory=WARN, file
log4j.appender.file=org.apache.log4j.FileAppender
log4j.appender.file.fileName=${log}
log4j.appender.file.layout=org.apache.log4j.BasicLayout
`,
  );
  const env = {
    PATH: process.env.PATH,
    SHIBSP_CFGDIR: join(folder, 'etc'),
    SHIBSP_CACHEDIR: join(folder, 'cache'),
    SHIBSP_LOGGING: join(folder, 'shibd.logger'),
    SHIBSP_CONFIG: join(folder, 'shibboleth2.xml'),
  };
  function start(program, args) {
    const child = spawn(program, args, { env, stdio: 'ignore' });
    const exited = once(child, 'exit');
    return () => child.kill('SIGKILL') && exited;
  }
  const listening = (name) =>
    vi
      .waitUntil(() => existsSync(join(folder, name)), { timeout: 60_000 })
      .catch(() => Promise.reject(new Error(readFileSync(log, 'utf8'))));
  async function startDaemon() {
    rmSync(join(folder, 'shibd.sock'), { force: true });
    const stop = start(peers.shibd.present(), ['-F', '-f']);
    await listening('shibd.sock');
    return stop;
  }

  let stopDaemon = await startDaemon();
  const responder = readdirSync('/usr/lib')
    .map((name) => `/usr/lib/${name}/shibboleth/shibresponder`)
    .find(existsSync);
  const stopResponder = start('spawn-fcgi', ['-n', '-M', '0666', '-s', join(folder, 'responder.sock'), responder]);
  await listening('responder.sock');
  const nginx = await startNginx(
    folder,
    (listen) =>
      `server { ${listen}; error_log ${log}; location /Shibboleth.sso { include /etc/nginx/fastcgi_params; fastcgi_param SERVER_NAME 127.0.0.1; fastcgi_pass unix:${folder}/responder.sock; } }`,
  );
  return {
    /** Where a person who picks this identity provider is sent, or else the words of the error page. */
    async signIn(entityID) {
      const { headers, body } = await get(nginx.url, `/Shibboleth.sso/Login?entityID=${encodeURIComponent(entityID)}`);
      return headers.location?.split('?')[0] ?? body.toString().replace(/<[^>]*>|\s+/g, ' ');
    },
    async restart() {
      await stopDaemon();
      stopDaemon = await startDaemon();
    },
    async stop() {
      await Promise.all([nginx.stop(), stopResponder(), stopDaemon()]);
      rmSync(folder, { recursive: true });
    },
  };
}

/** A copy of Debian's SimpleSAMLphp, on which each of our steps is carried out as it is written. */
export async function setUpSimpleSamlPhp(baseUrl, pem) {
  const { folder, instructions } = memberFolder(baseUrl, pem, 'cert');
  const step = (label) => pasted(instructions.simpleSamlPhp, label);
  const isRoot = process.getuid() === 0;
  const user = (text) => (isRoot ? text : text.replace('www-data', String(process.getuid())));
  for (const name of ['lib', 'modules', 'vendor']) await run('cp', ['-a', `/usr/share/simplesamlphp/${name}`, folder]);
  for (const name of ['config', 'metadata']) mkdirSync(join(folder, name));
  const stock = `<?php $config = ['timezone' => 'UTC', 'logging.handler' => 'stderr', 'metadata.sources' => [['type' => 'flatfile']]];`;
  writeFileSync(join(folder, 'config/config.php'), `${stock}\n${step('the settings')}`);
  writeFileSync(join(folder, 'config/config-metarefresh.php'), step('the configuration'));
  writeFileSync(join(folder, 'config/module_cron.php'), step('the cron settings'));
  await run('sh', ['-c', user(step('the command'))], { cwd: folder });

  const asWebServer = (command) =>
    isRoot
      ? run('/usr/sbin/runuser', ['-u', 'www-data', '--', 'sh', '-c', command], { cwd: folder })
      : run('sh', ['-c', command]);
  return {
    runCronJob: () => asWebServer(step('the cron job').split('www-data ')[1].replace('/var/simplesamlphp', folder)),
    async identityProviders() {
      writeFileSync(
        join(folder, 'list.php'),
        `<?php require 'lib/_autoload.php';
        echo json_encode(array_keys(SimpleSAML\\Metadata\\MetaDataStorageHandler::getMetadataHandler()->getList('saml20-idp-remote')));`,
      );
      return JSON.parse((await run('php', ['-d', 'display_errors=stderr', 'list.php'], { cwd: folder })).stdout);
    },
    remove: () => rmSync(folder, { recursive: true }),
  };
}
