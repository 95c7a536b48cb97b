import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Box } from '../../api/api-types.ts';
import type { Values } from '../config-shapes.ts';
import { titleOf } from '../panel/element-titles.ts';
import { useSession } from '../session.ts';
import { type Path, set, valueAt } from '../yaml/edit-yaml.ts';
import { readYaml } from '../yaml/read-yaml.ts';
import { ARROWS, cornerOf, MILLIMETRE, moved, RESIZABLE, resized, type Shift } from './geometry.ts';

interface Drag {
  readonly from: Shift;
  readonly by: Shift;
  readonly resizes: boolean;
}

/** A press that moves less than this many pixels is a click. */
const SLACK = 3;
const SNAP = MILLIMETRE / 2;

/** The handle over one element of the output. `path` ends in its kind, and `scale` is pixels to the point. */
export function ElementBox({ path, box, scale }: { path: Path; box: Box; scale: number }): VNode | null {
  const { design, designFile = '', preview, workspace, chosen, choose } = useSession();
  const [drag, setDrag] = useState<Drag>();
  const settings = valueAt(design, path) as Values | undefined;
  if (!settings) return null;
  const [entry, kind] = [path.slice(0, -1), String(path.at(-1))];
  const isChosen = String(chosen) === String(entry);

  function apply(shift: Shift, resizes: boolean, gesture?: string): void {
    // From the file as it is by then: keys may repeat faster than the screen follows.
    const edit = (text: string): string => {
      const now = valueAt(readYaml(text), path) as Values;
      return (resizes ? resized(path, now, box, shift) : moved(path, now, shift))(text);
    };
    if (!resizes || RESIZABLE.has(kind)) workspace.change([[designFile, edit]], gesture);
  }

  function onKey(event: KeyboardEvent): void {
    const [across, down] = ARROWS[event.key] ?? [];
    if (across !== undefined && down !== undefined)
      apply([across * MILLIMETRE, down * MILLIMETRE], event.shiftKey, `nudge ${path}`);
    else if (event.key === 'Delete' || event.key === 'Backspace') {
      workspace.change([[designFile, set(entry, undefined)]]);
      choose(undefined);
    } else return;
    event.preventDefault();
  }

  function press(event: PointerEvent): void {
    const target = event.target as HTMLElement;
    target.setPointerCapture(event.pointerId);
    // First, so that a setting that is being typed is left, and counts.
    target.closest('button')?.focus({ preventScroll: true });
    choose(entry);
    setDrag({ from: [event.clientX, event.clientY], by: [0, 0], resizes: target.matches('.corner') });
  }

  function shiftOf({ clientX, clientY }: PointerEvent, { from }: Drag): Shift {
    const [across, down] = [clientX - from[0], clientY - from[1]];
    const snapped = (pixels: number): number => Math.round(pixels / scale / SNAP) * SNAP;
    return Math.hypot(across, down) < SLACK ? [0, 0] : [snapped(across), snapped(down)];
  }

  function release(event: PointerEvent): void {
    const by = drag && shiftOf(event, drag);
    if (drag && by?.some(Boolean)) apply(by, drag.resizes);
    setDrag(undefined);
  }

  // Until the new picture comes, the handle stands where the file now says.
  const [now, drawn] = [cornerOf(settings), cornerOf(valueAt(preview.value?.design, path) as Values)];
  const [move, grow] = drag?.resizes ? [undefined, drag.by] : [drag?.by, undefined];
  const inPixels = (points: number): string => `${points * scale}px`;
  const style = {
    left: inPixels(box.x + now[0] - drawn[0] + (move?.[0] ?? 0)),
    top: inPixels(box.y + now[1] - drawn[1] + (move?.[1] ?? 0)),
    width: inPixels(Math.max(2, box.width + (grow?.[0] ?? 0))),
    height: inPixels(Math.max(2, box.height + (grow?.[1] ?? 0))),
    // The smaller lies on top, so that what is inside a group or a table can be reached.
    zIndex: Math.round(2000 - Math.sqrt(box.width * box.height)),
  };
  return (
    <button
      type="button"
      class="element-box"
      style={style}
      aria-label={`${titleOf(kind, settings).join(': ')}. Arrow keys move it; with Shift they resize it.`}
      aria-pressed={isChosen}
      onFocus={() => choose(entry)}
      onKeyDown={onKey}
      onPointerDown={press}
      onPointerMove={(event) => drag && setDrag({ ...drag, by: shiftOf(event, drag) })}
      onPointerUp={release}
      onPointerCancel={() => setDrag(undefined)}
    >
      {isChosen && RESIZABLE.has(kind) && <span class="corner" />}
    </button>
  );
}
