import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { CopyBlock } from '@/components/ui/copy-block';

const recipes = [
  {
    software: 'Shibboleth IdP',
    words:
      'Save it as metadata/fedreg.xml, add this to conf/metadata-providers.xml, and give its entityID a policy in conf/attribute-filter.xml.',
    text: '<MetadataProvider id="fedreg" xsi:type="FilesystemMetadataProvider"\n  metadataFile="%{idp.home}/metadata/fedreg.xml"/>',
  },
  {
    software: 'SimpleSAMLphp',
    words:
      'Save it as a file, and add this to metadata.sources in config.php. Release attributes under their urn:oid names, with the name2oid map.',
    text: "['type' => 'xml', 'file' => '/etc/simplesamlphp/fedreg.xml'],",
  },
  {
    software: 'AD FS, Entra ID and others',
    words: 'Add a relying party, or an application, from the metadata. Name each claim by its urn:oid URI.',
  },
];

export function TrustCard({ portal, minimum }: { portal: string; minimum: string[] }): ReactNode {
  return (
    <Card title="First, make your identity provider trust the portal">
      <div className="space-y-3 text-sm">
        <p>
          Add the portal as a service. This is its entityID, and the address of{' '}
          <a href="/saml/metadata" download="fedreg.xml" className="link">
            its metadata
          </a>
          .
        </p>
        <CopyBlock label="the address" text={portal} />
        <p>
          Treat it as you will treat the federation, and release the same attributes
          {minimum.length > 0 && `: ${minimum.join(', ')}`}.
        </p>
        {recipes.map(({ software, words, text }) => (
          <details key={software} className="space-y-2">
            <summary className="link min-h-6 w-fit">{software}</summary>
            <p>{words}</p>
            {text && <CopyBlock label="the setting" text={text} />}
          </details>
        ))}
      </div>
    </Card>
  );
}
