import type { CertificateDetails } from '../certificates/certificate-details';
import type { KeySummary, RoleKind } from './summary';
import type { XmlElement } from '../xml/tree';

export interface Role {
  kind: RoleKind;
  element: XmlElement;
}

/** A certificate or a bare key value under a `KeyDescriptor`, each time that it stands there. */
export interface EntityKey extends KeySummary {
  /** The `ds:X509Certificate` or the `ds:KeyValue`. */
  element: XmlElement;
  rsa: { modulus: bigint; exponent: bigint } | null;
  /** Of its certificate, if it has one. Few profiles need them, so they are read on demand. */
  details?: () => CertificateDetails;
}

/** One `md:EntityDescriptor`, as rules see it. It need not be valid against the schema. */
export interface Entity {
  root: XmlElement;
  entityID: string;
  /** Its IdP, SP and attribute authority roles. */
  roles: Role[];
  keys: EntityKey[];
  /** Certificates anywhere in the entity, and key values, that do not decode. */
  brokenKeys: { element: XmlElement; reason: string }[];
  hasComments: boolean;
}
