import { feedUrl } from '../feeds';

// What members paste into their software. It is pure, so that tests give that software the very text.

/** A feed is valid for less, and a longer time would let an old copy be replayed. */
const longestValidityDays = 14;

export interface Snippet {
  title: string;
  /** Where the text and the certificates go. */
  advice: string;
  text: string;
}

export interface Trust {
  baseUrl: string;
  /** SHA-256, of each certificate to trust. */
  fingerprints: string[];
}

export type MemberConfiguration = Record<'spFeed' | 'spQuery' | 'idpFeed' | 'idpQuery' | 'simpleSamlPhp', Snippet>;

const nameOf = (baseUrl: string): string => new URL(baseUrl).hostname.replace(/[^a-z0-9]+/g, '-');
const xml = (text: string): string => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
const php = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

export const mdqBaseUrl = (baseUrl: string): string => `${baseUrl}/mdq/`;

/** What a member calls a certificate's file. It stays the same through a switch, so that nobody need act then. */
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

function idpFilters(files: string[]): string {
  const credential = (file: string): string => `      <security:Credential xsi:type="security:X509ResourceBacked">
        <security:Certificate>%{idp.home}/credentials/${file}</security:Certificate>
      </security:Credential>`;
  return `  <MetadataFilter xsi:type="SignatureValidation" requireSignedRoot="true">
    <security:TrustEngine xmlns:security="urn:mace:shibboleth:2.0:security"
        xsi:type="security:StaticExplicitKeySignature">
${files.map(credential).join('\n')}
    </security:TrustEngine>
  </MetadataFilter>
  <MetadataFilter xsi:type="RequiredValidUntil" maxValidityInterval="P${longestValidityDays}D"/>`;
}

export function memberConfiguration({ baseUrl, fingerprints }: Trust): MemberConfiguration {
  const name = nameOf(baseUrl);
  const files = fingerprints.map((fingerprint) => savedName(baseUrl, fingerprint));
  const save = (folder: string): string => `Save ${files.join(' and ')} in ${folder}.`;
  const sp = `${save('/etc/shibboleth')} Put this in shibboleth2.xml, inside ApplicationDefaults.`;
  const idp = `${save('the credentials folder')} Put this in conf/metadata-providers.xml, inside the chain.`;
  return {
    spFeed: {
      title: 'Shibboleth SP',
      advice: sp,
      text: `<MetadataProvider type="XML" validate="true"
    url="${xml(feedUrl(baseUrl, 'idps.xml'))}"
    backingFilePath="${name}-idps.xml" maxRefreshDelay="3600">
${spFilters(files)}
</MetadataProvider>`,
    },
    spQuery: {
      title: 'Shibboleth SP, MDQ',
      advice: sp,
      text: `<MetadataProvider type="MDQ" validate="true" ignoreTransport="true"
    baseUrl="${xml(mdqBaseUrl(baseUrl))}"
    cacheDirectory="${name}-mdq" maxCacheDuration="3600">
${spFilters(files)}
</MetadataProvider>`,
    },
    idpFeed: {
      title: 'Shibboleth IdP',
      advice: idp,
      text: `<MetadataProvider id="${name}" xsi:type="FileBackedHTTPMetadataProvider"
    metadataURL="${xml(feedUrl(baseUrl, 'sps.xml'))}"
    backingFile="%{idp.home}/metadata/${name}-sps.xml" maxRefreshDelay="PT1H">
${idpFilters(files)}
</MetadataProvider>`,
    },
    idpQuery: {
      title: 'Shibboleth IdP, MDQ',
      advice: idp,
      text: `<MetadataProvider id="${name}-mdq" xsi:type="DynamicHTTPMetadataProvider" maxCacheDuration="PT1H">
${idpFilters(files)}
  <MetadataQueryProtocol>${xml(mdqBaseUrl(baseUrl))}</MetadataQueryProtocol>
</MetadataProvider>`,
    },
    simpleSamlPhp: {
      title: 'SimpleSAMLphp',
      advice: `${save('the cert folder')} Enable the metarefresh and cron modules, and save this as config/module_metarefresh.php (config-metarefresh.php in version 1).`,
      text: `<?php
// Add to metadata.sources in config.php:
// ['type' => 'flatfile', 'directory' => 'metadata/${name}'],
$config = [
    'sets' => [
        '${name}' => [
            'cron' => ['hourly'],
            'sources' => [[
                'src' => ${php(feedUrl(baseUrl, 'all.xml'))},
                'certificates' => [${files.map(php).join(', ')}],
            ]],
            'expireAfter' => ${longestValidityDays} * 24 * 60 * 60,
            'outputDir' => 'metadata/${name}/',
            'outputFormat' => 'flatfile',
        ],
    ],
];`,
    },
  };
}
