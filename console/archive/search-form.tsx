import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DocumentType } from '../api/api-types.ts';
import { useAddress } from '../shell/use-address.ts';
import { Button } from '../ui/button.tsx';
import { Field } from '../ui/field.tsx';
import { Choice, Filters, SearchBox } from '../ui/filters.tsx';
import { TickBox } from '../ui/tick-box.tsx';
import { capitalised } from '../ui/wording.ts';
import './archive.css';

/** In the address, as in `key.account=100234`. */
export const KEY_PREFIX = 'key.';

export function SearchForm({ types }: { types: readonly DocumentType[] }): VNode {
  const { query } = useAddress();
  const isNarrowed = Object.keys(query).some((name) => name !== 'value');
  const [isOpened, setOpened] = useState(false);
  const isOpen = isOpened || isNarrowed;
  const ofType = types.find(({ name }) => name === query.type)?.keys.map(({ name }) => name) ?? [];
  // Those of the address too, so that no condition applies unseen.
  const given = Object.keys(query).flatMap((name) =>
    name.startsWith(KEY_PREFIX) ? name.slice(KEY_PREFIX.length) : [],
  );
  const keys = [...new Set([...ofType, ...given])];
  return (
    <Filters label="Search the archive">
      <SearchBox
        name="value"
        label="Any key"
        hint="An account, an invoice number or any other key, in full"
      />
      <Choice
        name="type"
        label="Type"
        options={[['', 'All types'], ...types.map(({ name }) => [name, name] as const)]}
      />
      {!isNarrowed && (
        <Button aria-expanded={isOpen} onClick={() => setOpened(!isOpened)}>
          More filters
        </Button>
      )}
      <Button type="submit" kind="primary">
        Search
      </Button>
      {isOpen && (
        <div class="card more-filters">
          {[
            ...keys.map((key) => [capitalised(key), KEY_PREFIX + key]),
            ...(query.job ? [['Job', 'job']] : []),
          ].map(([label = '', name]) => (
            <Field key={name} label={label}>
              <input name={name} autocomplete="off" />
            </Field>
          ))}
          <Field label="Name or description">
            <input name="description" autocomplete="off" />
          </Field>
          <Field label="Text on the page">
            <input name="text" autocomplete="off" />
          </Field>
          <Field label="Stored from">
            <input type="date" name="since" />
          </Field>
          <Field label="Stored until">
            <input type="date" name="until" />
          </Field>
          <div class="row">
            <TickBox name="superseded">Earlier versions too</TickBox>
            <TickBox name="held">Only under legal hold</TickBox>
            <small>
              {keys.length > 0
                ? 'A key may be 47*, S?37, a range such as 1..20, or a|b.'
                : 'Choose a type to search by its keys, with patterns and ranges.'}
            </small>
            <a href="/archive">Clear</a>
          </div>
        </div>
      )}
    </Filters>
  );
}
