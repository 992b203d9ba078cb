import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { xml } from '@codemirror/lang-xml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { Annotation, Compartment, EditorState, type Extension } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { type ReactNode, type Ref, useEffect, useEffectEvent, useImperativeHandle, useRef } from 'react';
import type { Finding } from '@/lib/compliance/model/report';

function underline(colour: string, style: string): Record<string, string> {
  return { backgroundImage: 'none', textDecoration: `underline ${style} var(--${colour})`, textUnderlineOffset: '3px' };
}

const editorTheme = [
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

export interface XmlEditorHandle {
  jumpTo(finding: Finding): void;
}

interface XmlEditorProps {
  text: string;
  /** Undefined while they are out of date. The old underlines then move along with the edits. */
  findings: Finding[] | undefined;
  /** Without it, the text is read-only. */
  onChange?: (text: string) => void;
  ref: Ref<XmlEditorHandle>;
}

const fromOutside = Annotation.define<true>();

const [colouring, xmlColours] = [new Compartment(), xml({ autoCloseTags: false })];

/** In a larger text, the parser behind the colours would slow down typing. No real entity is that large. */
const coloursFor = (length: number): Extension => (length <= 250_000 ? xmlColours : noColours);
const noColours: Extension = [];

const colourAsFits = EditorState.transactionExtender.of(({ startState, newDoc }) => {
  const wanted = coloursFor(newDoc.length);
  return colouring.get(startState) === wanted ? null : { effects: colouring.reconfigure(wanted) };
});

/** So that the editor shows the place that a fix changed. */
function smallestChange(old: string, next: string): { from: number; to: number; insert: string } {
  const shared = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < shared && old[head] === next[head]) head++;
  while (head + tail < shared && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  return { from: head, to: old.length - tail, insert: next.slice(head, next.length - tail) };
}

/** Left to itself, Chrome keeps the colour of the replaced text in an inline style, which the page's policy forbids. */
function typeOverSelection({ inputType, data }: InputEvent, editor: EditorView): boolean {
  const { state } = editor;
  if (inputType !== 'insertText' || data === null || state.readOnly || state.selection.main.empty) return false;
  editor.dispatch(state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
  return true;
}

export function XmlEditor({ text, findings, onChange, ref }: XmlEditorProps): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const typed = useRef<string>(null);
  const readOnly = !onChange;
  const changed = useEffectEvent((next: string) => onChange?.(next));
  const firstText = useEffectEvent(() => text);

  useEffect(() => {
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      doc: firstText(),
      extensions: [
        [
          lintGutter(),
          lineNumbers(),
          history(),
          highlightActiveLine(),
          highlightSpecialChars(),
          EditorView.lineWrapping,
          editorTheme,
        ],
        colouring.of(coloursFor(firstText().length)),
        colourAsFits,
        placeholder('…or paste the XML here'),
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
        EditorState.readOnly.of(readOnly),
        EditorView.cspNonce.of(document.querySelector<HTMLScriptElement>('script[nonce]')?.nonce ?? ''),
        EditorView.contentAttributes.of({
          'aria-label': readOnly ? 'Metadata as reviewed' : 'Metadata XML',
          tabindex: '0',
        }),
        // A dropped file is decoded and checked by the workbench, not pasted in.
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
        EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (!docChanged) return;
          typed.current = transactions.some((change) => change.annotation(fromOutside)) ? null : state.doc.toString();
          if (typed.current !== null) changed(typed.current);
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, [readOnly]);

  useEffect(() => {
    const editor = view.current;
    if (!editor || typed.current === text || editor.state.doc.toString() === text) return;
    const changes = smallestChange(editor.state.doc.toString(), text);
    editor.dispatch({
      changes,
      selection: { anchor: changes.from },
      scrollIntoView: true,
      annotations: [fromOutside.of(true), isolateHistory.of('full')],
    });
  }, [text]);

  useEffect(() => {
    const editor = view.current;
    if (!editor || !findings) return;
    const { length } = editor.state.doc;
    const diagnostics = findings.map(({ range, severity, message, requirement }) => ({
      from: Math.min(range.start, length),
      to: Math.min(range.end, length),
      severity: severity === 'notice' ? ('info' as const) : severity,
      message,
      source: requirement,
    }));
    editor.dispatch(setDiagnostics(editor.state, diagnostics));
  }, [findings]);

  useImperativeHandle(ref, () => ({
    jumpTo({ range }) {
      const anchor = Math.min(range.start, view.current?.state.doc.length ?? 0);
      view.current?.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
      view.current?.focus();
    },
  }));

  return <div ref={parent} className="min-h-0 flex-1" />;
}
