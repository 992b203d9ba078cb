/** The comments in a well-formed text, as they are written. */
export function commentsIn(text: string): string[] {
  return (text.match(/<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|<!--[^]*?-->/g) ?? []).filter((one) => one.startsWith('<!--'));
}
