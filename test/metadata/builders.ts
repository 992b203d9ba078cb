import { goodIdp, goodSp } from '../files';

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
