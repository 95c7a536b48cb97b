import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { GroupBoxes } from './boxes/group-boxes.tsx';
import { ListBoxes } from './boxes/list-boxes.tsx';
import { NamedBoxes } from './boxes/named-boxes.tsx';
import { PartBoxes } from './boxes/part-boxes.tsx';
import { choicesOf, type Setting } from './boxes/setting.ts';
import { type Shape, shapeHolding, shapesOf } from './boxes/shapes.ts';
import { SingleBox } from './boxes/single-box.tsx';
import { inWords } from './element-titles.ts';

type Props = Omit<Setting, 'label'> & { readonly label?: string };

const SHAPE_WORDS: Readonly<Record<Shape['kind'], string>> = {
  single: 'As one value',
  parts: 'As two lengths',
  list: 'As a list',
  oneOrMany: 'As a list',
  settings: 'With settings',
  named: 'As named values',
};

/** One setting, in the boxes that its schema calls for. A change counts when a box is left, or on Enter. */
export function SettingInput({ label, ...props }: Props): VNode {
  const setting = { ...props, label: label ?? inWords(props.name) };
  const shapes = shapesOf(setting.schema);
  const [first, second] = shapes as [Shape, Shape?];
  if (!second) return <Boxes {...setting} shape={first} />;
  const isSwitch = second.kind === 'settings' && choicesOf(first.schema)?.includes(true);
  return isSwitch ? <Switched {...setting} shape={second} /> : <EitherShape {...setting} shapes={shapes} />;
}

/** The schema's examples are written for the file. Typed into a box, their quotes and brackets would be text. */
const forBoxes = (description?: string): string | undefined =>
  description?.replace(/"((?:\{\{|#|cmyk)[^"]*)"/g, '$1').replace(/: \[.*\]\.$/, '.');

function Boxes({ shape: { kind, schema }, ...given }: Setting & { shape: Shape }): VNode {
  const setting = { ...given, schema: { ...schema, description: forBoxes(given.schema.description) } };
  if (kind === 'single') return <SingleBox {...setting} />;
  if (kind === 'parts') return <PartBoxes {...setting} />;
  if (kind === 'settings') return <GroupBoxes {...setting} Inner={SettingInput} />;
  if (kind === 'named') return <NamedBoxes {...setting} />;
  return <ListBoxes {...setting} Inner={SettingInput} takesOne={kind === 'oneOrMany'} />;
}

/** Such as `zip`: just on, or on with settings. */
function Switched(setting: Setting & { shape: Shape }): VNode {
  const { label, schema, value, onChange } = setting;
  return (
    <>
      <SingleBox
        {...setting}
        schema={{ type: 'boolean', description: schema.description }}
        onChange={(isOn) => onChange(isOn || undefined)}
      />
      {Boolean(value) && (
        <Boxes
          {...setting}
          label={`${label} settings`}
          onChange={(next, below = []) => onChange(below.length > 0 ? next : (next ?? true), below)}
        />
      )}
    </>
  );
}

/** Choosing another shape changes nothing until something is typed into it. */
function EitherShape({ shapes, ...setting }: Setting & { shapes: readonly Shape[] }): VNode {
  const [wanted, setWanted] = useState<string>();
  const held = shapeHolding(shapes, setting.value);
  const shape = shapes.find(({ kind }) => kind === wanted) ?? held;
  return (
    <div class="either-shape">
      <select
        aria-label={`Form of ${setting.label}`}
        value={shape.kind}
        onChange={({ currentTarget }) => setWanted(currentTarget.value)}
      >
        {shapes.map(({ kind }) => (
          <option key={kind} value={kind}>
            {SHAPE_WORDS[kind]}
          </option>
        ))}
      </select>
      <div class="settings">
        <Boxes
          {...setting}
          shape={shape}
          value={shape === held ? setting.value : undefined}
          onChange={(next, below) => {
            setWanted(undefined);
            setting.onChange(next, below);
          }}
        />
      </div>
    </div>
  );
}
