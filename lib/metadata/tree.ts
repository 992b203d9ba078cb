/** Offsets into the decoded text, in UTF-16 code units. `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}

export interface XmlAttribute {
  /** With the conventional prefix where the namespace is known (`xml:lang`), `{uri}local` where it is not. */
  name: string;
  namespace: string;
  localName: string;
  value: string;
  range: Range;
}

export interface XmlElement {
  /** With the conventional prefix where the namespace is known (`md:Organization`), `{uri}local` where it is not. */
  name: string;
  namespace: string;
  localName: string;
  /** Without namespace declarations. */
  attributes: XmlAttribute[];
  children: XmlElement[];
  parent: XmlElement | undefined;
  /** All character data directly inside, with references and CDATA resolved, not trimmed. */
  text: string;
  range: Range;
  startTag: Range;
}
