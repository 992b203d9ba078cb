import { feedUrl } from '../feeds/definitions';

// What members paste into their software. The module is pure, so tests can give that software the same text.

/** Longer than a feed's validity, and short enough to limit the replay of an old copy. */
const longestValidityDays = 14;

export interface Step {
  advice: string;
  /** `label` completes "Copy …". */
  paste?: { label: string; text: string };
}

export interface Instructions {
  title: string;
  steps: Step[];
}

export interface Trust {
  baseUrl: string;
  /** SHA-256, of each certificate to trust. */
  fingerprints: string[];
  /** Whether combined.xml is published. */
  combined?: boolean;
}

export type MemberConfiguration = Record<'spFeed' | 'spQuery' | 'idpFeed' | 'idpQuery' | 'simpleSamlPhp', Instructions>;

const nameOf = (baseUrl: string): string => new URL(baseUrl).hostname.replace(/[^a-z0-9]+/g, '-');
const xml = (text: string): string => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
const php = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

export const mdqBaseUrl = (baseUrl: string): string => `${baseUrl}/mdq/`;

/** What a member calls a certificate's file. It stays the same through a switch, so members need not act then. */
export function savedName(baseUrl: string, fingerprint: string): string {
  return `${nameOf(baseUrl)}-${fingerprint.replaceAll(':', '').slice(0, 8).toLowerCase()}.crt`;
}

function spFilters(files: string[]): string {
  return `  <MetadataFilter type="RequireValidUntil" maxValidityInterval="${longestValidityDays * 86_400}"/>
  <MetadataFilter type="Signature">
    <CredentialResolver type="Chaining">
${files.map((file) => `      <CredentialResolver type="File" certificate="${file}"/>`).join('\n')}
    </CredentialResolver>
  </MetadataFilter>`;
}

/** The schema requires the TrustEngine's id, which must be unique in the member's configuration. */
function idpFilters(provider: string, files: string[]): string {
  const credential = (file: string): string => `      <security:Credential xsi:type="security:X509ResourceBacked">
        <security:Certificate>%{idp.home}/credentials/${file}</security:Certificate>
      </security:Credential>`;
  return `  <MetadataFilter xsi:type="SignatureValidation" requireSignedRoot="true">
    <security:TrustEngine id="${provider}-trust" xmlns:security="urn:mace:shibboleth:2.0:security"
        xsi:type="security:StaticExplicitKeySignature">
${files.map(credential).join('\n')}
    </security:TrustEngine>
  </MetadataFilter>
  <MetadataFilter xsi:type="RequiredValidUntil" maxValidityInterval="P${longestValidityDays}D"/>`;
}

function simpleSamlPhpSteps(name: string, files: string[], url: string): Step[] {
  return [
    {
      advice: 'Add this at the end of config/config.php.',
      paste: {
        label: 'the settings',
        text: `$config['module.enable']['cron'] = true;
$config['module.enable']['metarefresh'] = true;
$config['metadata.sources'][] = ['type' => 'flatfile', 'directory' => 'metadata/${name}'];`,
      },
    },
    {
      advice: 'Save this as config/module_metarefresh.php. In version 1, name the file config-metarefresh.php.',
      paste: {
        label: 'the configuration',
        text: `<?php
$config = [
    'sets' => [
        '${name}' => [
            'cron' => ['hourly'],
            'sources' => [[
                'src' => ${php(url)},
                'certificates' => [${files.map(php).join(', ')}],
            ]],
            'expireAfter' => ${longestValidityDays} * 24 * 60 * 60,
            'outputDir' => 'metadata/${name}/',
            'outputFormat' => 'flatfile',
        ],
    ],
];`,
      },
    },
    {
      advice:
        'Save this as config/module_cron.php. If you have that file already, make sure that it allows the tag hourly.',
      paste: {
        label: 'the cron settings',
        text: `<?php
$config = [
    // Nobody knows this key, so jobs can be started only from the command line.
    'key' => bin2hex(random_bytes(16)),
    'allowed_tags' => ['hourly'],
    'debug_message' => false,
    'sendemail' => false,
];`,
      },
    },
    {
      advice:
        "In SimpleSAMLphp's folder, make a folder that the web server can write to. Use your web server's user in place of www-data.",
      paste: { label: 'the command', text: `install -d -o www-data metadata/${name}` },
    },
    {
      advice:
        'Save this as /etc/cron.d/simplesamlphp, with your own user and path. Run its command once now, to fetch the first copy.',
      paste: {
        label: 'the cron job',
        text: '17 * * * * www-data php /var/simplesamlphp/modules/cron/bin/cron.php -t hourly > /dev/null',
      },
    },
  ];
}

export function memberConfiguration({ baseUrl, fingerprints, combined }: Trust): MemberConfiguration {
  const name = nameOf(baseUrl);
  const files = fingerprints.map((fingerprint) => savedName(baseUrl, fingerprint));
  const save = (folder: string): Step => ({ advice: `Save ${files.join(' and ')} in ${folder}.` });
  const sp = (text: string): Step[] => [
    save('/etc/shibboleth'),
    { advice: 'Put this in shibboleth2.xml, inside ApplicationDefaults.', paste: { label: 'the configuration', text } },
  ];
  const idp = (text: string): Step[] => [
    save('the credentials folder'),
    {
      advice: 'Put this in conf/metadata-providers.xml, inside the chain.',
      paste: { label: 'the configuration', text },
    },
  ];
  const feed = (own: string): string => (combined ? 'combined.xml' : own);
  const choice = (own: string): Step[] =>
    combined
      ? [{ advice: `This loads other federations' entities too. For ours alone, change combined.xml to ${own}.` }]
      : [];
  return {
    spFeed: {
      title: 'Shibboleth SP',
      steps: [
        ...sp(`<MetadataProvider type="XML" validate="true"
    url="${xml(feedUrl(baseUrl, feed('idps.xml')))}"
    backingFilePath="${name}-${feed('idps.xml')}" maxRefreshDelay="3600">
${spFilters(files)}
</MetadataProvider>`),
        ...choice('idps.xml'),
      ],
    },
    spQuery: {
      title: 'Shibboleth SP, MDQ',
      steps: sp(`<MetadataProvider type="MDQ" validate="true" ignoreTransport="true"
    baseUrl="${xml(mdqBaseUrl(baseUrl))}"
    cacheDirectory="${name}-mdq" maxCacheDuration="3600">
${spFilters(files)}
</MetadataProvider>`),
    },
    idpFeed: {
      title: 'Shibboleth IdP',
      steps: [
        ...idp(`<MetadataProvider id="${name}" xsi:type="FileBackedHTTPMetadataProvider"
    metadataURL="${xml(feedUrl(baseUrl, feed('sps.xml')))}"
    backingFile="%{idp.home}/metadata/${name}-${feed('sps.xml')}" maxRefreshDelay="PT1H">
${idpFilters(name, files)}
</MetadataProvider>`),
        ...choice('sps.xml'),
      ],
    },
    idpQuery: {
      title: 'Shibboleth IdP, MDQ',
      steps: idp(`<MetadataProvider id="${name}-mdq" xsi:type="DynamicHTTPMetadataProvider" maxCacheDuration="PT1H">
${idpFilters(`${name}-mdq`, files)}
  <MetadataQueryProtocol>${xml(mdqBaseUrl(baseUrl))}</MetadataQueryProtocol>
</MetadataProvider>`),
    },
    simpleSamlPhp: {
      title: 'SimpleSAMLphp',
      steps: [
        save('the cert folder'),
        ...simpleSamlPhpSteps(name, files, feedUrl(baseUrl, feed('all.xml'))),
        ...choice('all.xml'),
      ],
    },
  };
}
