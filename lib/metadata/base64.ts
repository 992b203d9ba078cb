/** Throws where the text is not base64. White space is skipped. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** The base64 of PEM text, without its BEGIN and END lines or white space. */
export function withoutArmour(text: string): string {
  return text.replace(/-----[A-Z ]+-----|[ \t\n\r]+/g, '');
}
