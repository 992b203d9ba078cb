export const documentBytes = 20 * 1024 * 1024;

export function tooLarge(fileName: string): string {
  return `${fileName} is larger than 20 MB, the limit for a document. Scan it at a lower resolution.`;
}
