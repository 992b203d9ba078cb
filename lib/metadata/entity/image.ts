import { imageMeta } from 'image-meta';
import { fromBase64 } from '../base64';

export interface Image {
  mediaType: string;
  width: number;
  height: number;
}

const mediaTypes: Record<string, string | undefined> = {
  png: 'image/png',
  jpg: 'image/jpeg',
  gif: 'image/gif',
  webp: 'image/webp',
  svg: 'image/svg+xml',
};

/** The type of an image, and the size at which a browser shows it. Undefined unless a logo may have that format. */
export function measureImage(bytes: Uint8Array): Image | undefined {
  // The library reads many more formats, and strangers supply the bytes: it sees only those that a logo may have.
  if (!/^(\x89PNG|\xff\xd8|GIF8|RIFF....WEBP|(\xef\xbb\xbf)?\s*<)/s.test(String.fromCharCode(...bytes.subarray(0, 99))))
    return undefined;
  try {
    const { type = '', width, height, orientation = 1 } = imageMeta(bytes);
    const mediaType = mediaTypes[type];
    const [across = 0, down = 0] = (orientation > 4 ? [height, width] : [width, height]).map(Math.round);
    return mediaType && across > 0 && down > 0 ? { mediaType, width: across, height: down } : undefined;
  } catch {
    return undefined;
  }
}

/** The content of a base64 `data:` URI. */
export function embeddedBytes(uri: string): Uint8Array | undefined {
  const base64 = /^\s*data:[^,]*;base64,([^]*)/i.exec(uri)?.[1];
  try {
    return base64 ? fromBase64(base64) : undefined;
  } catch {
    return undefined;
  }
}
