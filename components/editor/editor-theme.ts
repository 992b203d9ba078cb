import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

function underline(colour: string, style: string): Record<string, string> {
  return { backgroundImage: 'none', textDecoration: `underline ${style} var(--${colour})`, textUnderlineOffset: '3px' };
}

export const editorTheme = [
  EditorView.theme({
    '&': { height: '100%', fontSize: '0.8125rem' },
    '&.cm-focused': { outline: '2px solid var(--accent)', outlineOffset: '-2px' },
    '.cm-scroller': { fontFamily: 'var(--font-mono)', lineHeight: '1.6' },
    '.cm-content': { caretColor: 'var(--ink)' },
    '.cm-gutters, .cm-panels, .cm-tooltip': {
      background: 'var(--canvas)',
      color: 'var(--muted)',
      borderColor: 'var(--line)',
    },
    '.cm-tooltip': { color: 'var(--ink)', maxWidth: '32rem', fontFamily: 'var(--font-sans)' },
    '.cm-button, .cm-textfield': { background: 'var(--surface)', color: 'var(--ink)' },
    '.cm-activeLine': { background: 'color-mix(in srgb, var(--accent) 8%, transparent)' },
    '.cm-placeholder': { color: 'var(--muted)' },
    '.cm-lintRange-error': underline('bad', 'wavy'),
    '.cm-lintRange-warning': underline('warn', 'wavy'),
    '.cm-lintRange-info': underline('accent', 'dotted'),
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.tagName, color: 'var(--accent)' },
      { tag: tags.attributeValue, color: 'var(--good)' },
      { tag: [tags.attributeName, tags.angleBracket, tags.comment, tags.processingInstruction], color: 'var(--muted)' },
    ]),
  ),
];
