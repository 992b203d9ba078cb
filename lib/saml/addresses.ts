export const sendPath = '/saml/send';
export const acsPath = '/saml/acs';

export interface ServiceAddresses {
  entityID: string;
  acsUrl: string;
}

export function serviceAddresses(baseUrl: string): ServiceAddresses {
  return { entityID: `${baseUrl}/saml/metadata`, acsUrl: baseUrl + acsPath };
}
