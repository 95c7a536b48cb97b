import type { TextareaHTMLAttributes } from 'preact';

/**
 * For a `textarea` that stands in for an `input`, which would drop line breaks. With `onEnter`, Enter ends the
 * typing and Shift+Enter breaks the line, unless the text has several lines already.
 */
export function growingBox(
  text: string,
  onEnter?: (box: HTMLTextAreaElement) => void,
): Pick<TextareaHTMLAttributes, 'class' | 'rows' | 'onKeyDown'> {
  return {
    class: 'growing',
    rows: Math.max(text.split('\n').length, onEnter ? 1 : 2),
    onKeyDown(event) {
      const box = event.currentTarget;
      if (
        !onEnter ||
        event.key !== 'Enter' ||
        event.shiftKey ||
        event.isComposing ||
        box.value.includes('\n')
      )
        return;
      event.preventDefault();
      onEnter(box);
    },
  };
}
