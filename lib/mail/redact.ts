const longestReply = 500;

/** An undelivered email keeps no address but its recipient's, so that is the only one an erasure must look for. */
export function withoutAddresses(text: string): string {
  return text.replace(/[^\s<>]+(@|%40)[^\s<>]*/g, '[address]');
}

/** Makes a server's reply fit to store and to show. It can quote the email's link, or just the token in it. */
export function redactReply(reply: string, token: string | null): string {
  return withoutAddresses(
    (token ? reply.replaceAll(token, '[token]') : reply)
      .slice(0, longestReply)
      .replace(/[\p{Cc}\p{Cs}]+/gu, ' ')
      .replace(/\S*(:\/\/|token=)\S*/g, '[link]'),
  );
}
