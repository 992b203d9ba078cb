import { namespaces } from '@/lib/metadata/xml/namespaces';
import { goodIdp, goodSp, readCase } from '../files';

function build(text, { entityID, key, extensions, entityExtensions, scope, without = [], replace = [] } = {}) {
  const edits = [
    entityID !== undefined && [/entityID="[^"]*"/, `entityID="${entityID}"`],
    key !== undefined && [/<ds:X509Data>[^]*?<\/ds:X509Data>/g, key],
    extensions && ['<mdui:UIInfo>', `${extensions}<mdui:UIInfo>`],
    entityExtensions && [/(?=<md:(IDP|SP)SSODescriptor)/, `<md:Extensions>${entityExtensions}</md:Extensions>`],
    scope !== undefined && [
      /<shibmd:Scope[^]*<\/shibmd:Scope>/,
      `<shibmd:Scope regexp="${scope instanceof RegExp}">${scope.source ?? scope}</shibmd:Scope>`,
    ],
    ...without.map((name) => [new RegExp(`<${name}\\b[^]*?</${name}>`, 'g'), '']),
    replace.length > 0 && replace,
  ];
  return edits.filter(Boolean).reduce((edited, [from, to]) => {
    if (edited.search(typeof from === 'string' ? literally(from) : from) < 0) throw new Error(`Found no ${from}`);
    return edited.replace(from, () => to);
  }, text);
}

const literally = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** An identity provider that meets SAFIRE's requirements, with these changes. `key` is the content of its KeyInfo. */
export const idp = (changes) => build(goodIdp, changes);

export const sp = (changes) => build(goodSp, changes);

/** These two meet the Fedvis profile. */
export const fedvisIdp = (changes) => build(readCase('good-fedvis-idp.xml'), changes);

export const fedvisSp = (changes) => build(readCase('good-fedvis-sp.xml'), changes);

/** An identity provider that lists these algorithms, each given by what follows `http://www.w3.org/`. */
export const offering = (method, ...names) =>
  idp({
    extensions: names
      .map((name) => `<${method} xmlns="${namespaces.alg}" Algorithm="http://www.w3.org/${name}"/>`)
      .join(''),
  });

/** A service whose keys list these algorithms. */
export const encrypting = (...names) =>
  sp({
    replace: [
      /(?=<\/md:KeyDescriptor>)/g,
      names.map((name) => `<md:EncryptionMethod Algorithm="http://www.w3.org/${name}"/>`).join(''),
    ],
  });

export const categoryAttribute = (...uris) =>
  `<Attribute xmlns="${namespaces.saml}" Name="http://macedir.org/entity-category">${uris.map((uri) => `<AttributeValue>${uri}</AttributeValue>`).join('')}</Attribute>`;

/** The extension that claims these categories. */
export const claim = (...uris) =>
  `<EntityAttributes xmlns="${namespaces.mdattr}">${categoryAttribute(...uris)}</EntityAttributes>`;

export const groupRepresentative = '<GroupRepresentative xmlns="http://saml-schema.swefed.se/schema/grie"/>';
