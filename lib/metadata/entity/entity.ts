import type { CertifiedKey } from '../certificates/certificate';
import type { PublicKey } from '../certificates/public-key';
import type { KeySummary, RoleKind } from './summary';
import type { XmlElement } from '../xml/tree';

export interface Role {
  kind: RoleKind;
  element: XmlElement;
}

/** A certificate or a bare key value under a `KeyDescriptor`, each time that it stands there. */
export interface EntityKey extends KeySummary, PublicKey {
  /** The `ds:X509Certificate` or the `ds:KeyValue`. */
  element: XmlElement;
  details?: CertifiedKey['details'];
}

export type KeyFault = 'certificate-unreadable' | 'certificate-trailing-bytes' | 'key-unreadable';

/** One `md:EntityDescriptor`, as rules see it. It need not be valid against the schema. */
export interface Entity {
  root: XmlElement;
  entityID: string;
  /** Its IdP, SP and attribute authority roles. */
  roles: Role[];
  keys: EntityKey[];
  /** Certificates anywhere in the entity, and key values, that do not decode. A certificate that consumers load anyway is in `keys` too. */
  brokenKeys: { element: XmlElement; fault: KeyFault }[];
  hasComments: boolean;
}
