import { generateKeyPairSync } from 'node:crypto';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { escapeText } from '@/lib/metadata/xml/serialise';
import { selfSign } from '@/lib/trust/signing-key';

export interface Sample {
  role: 'idp' | 'sp';
  name: string;
  legalName: string;
  domain: string;
}

/** Metadata of a made-up entity that has no error under the default profile. Its private key is thrown away. */
export async function sampleMetadata({ role, name, legalName, domain }: Sample): Promise<string> {
  const base = `https://${role}.${domain}`;
  const key = generateKeyPairSync('rsa', { modulusLength: 2048 })
    .privateKey.export({ type: 'pkcs8', format: 'pem' })
    .toString();
  const certificate = (await selfSign(key, `${role}.${domain}`, [`${base}/saml`], new Date())).replace(
    /-----.*\n/g,
    '',
  );
  const logo = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 30"><path d="M0 0h30v30H0z" fill="#136b3d"/><text x="15" y="21" font-size="17" font-family="sans-serif" text-anchor="middle" fill="#fff">${escapeText(name.charAt(0))}</text></svg>`;
  const english = (element: string, text: string): string =>
    `<${element} xml:lang="en">${escapeText(text)}</${element}>`;
  const contact = (type: string, mailbox: string): string =>
    `<md:ContactPerson ${type}>\n    <md:EmailAddress>mailto:${mailbox}@${domain}</md:EmailAddress>\n  </md:ContactPerson>`;
  const binding = 'Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST"';
  const [descriptor, scope, services] =
    role === 'idp'
      ? [
          'md:IDPSSODescriptor',
          `<shibmd:Scope regexp="false">${domain}</shibmd:Scope>`,
          `<md:SingleSignOnService ${binding} Location="${base}/sso"/>`,
        ]
      : [
          'md:SPSSODescriptor',
          '',
          `<md:AssertionConsumerService ${binding} Location="${base}/acs" index="0"/>
    <md:AttributeConsumingService index="0">
      ${english('md:ServiceName', name)}
      <md:RequestedAttribute FriendlyName="mail" Name="urn:oid:0.9.2342.19200300.100.1.3"/>
    </md:AttributeConsumingService>`,
        ];
  return `<md:EntityDescriptor entityID="${base}/saml"${(['md', 'ds', 'mdui', 'shibmd', 'remd'] as const).map((prefix) => `\n    xmlns:${prefix}="${namespaces[prefix]}"`).join('')}>
  <${descriptor} protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol">
    <md:Extensions>${scope}
      <mdui:UIInfo>
        ${english('mdui:DisplayName', name)}
        ${english('mdui:Description', `For the staff and students of ${legalName}.`)}
        ${english('mdui:PrivacyStatementURL', `https://${domain}/privacy`)}
        <mdui:Logo width="300" height="300">data:image/svg+xml;base64,${Buffer.from(logo).toString('base64')}</mdui:Logo>
      </mdui:UIInfo>
    </md:Extensions>
    <md:KeyDescriptor><ds:KeyInfo><ds:X509Data><ds:X509Certificate>
${certificate}    </ds:X509Certificate></ds:X509Data></ds:KeyInfo></md:KeyDescriptor>
    ${services}
  </${descriptor}>
  <md:Organization>
    ${english('md:OrganizationName', legalName)}
    ${english('md:OrganizationDisplayName', legalName)}
    ${english('md:OrganizationURL', `https://${domain}/`)}
  </md:Organization>
  ${contact('contactType="technical"', 'it')}
  ${contact('contactType="support"', 'help')}
  ${contact('contactType="other" remd:contactType="http://refeds.org/metadata/contactType/security"', 'security')}
</md:EntityDescriptor>
`;
}
