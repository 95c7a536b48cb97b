import type { VNode } from 'preact';
import { DialogButton } from '../ui/dialog-button.tsx';
import { OperationDialog } from './operation-dialog.tsx';
import { iconOf, useOperations } from './operations.ts';
import { narrowed, type Target } from './target.ts';

interface Props {
  readonly target: Target;
  /** By the operation's name. Default: all. */
  shows?(name: string): boolean;
  onDone(): void;
}

/** A button for each operation that can do something for the target. A reader gets none. */
export function OperationButtons({ target, shows = () => true, onDone }: Props): VNode {
  return (
    <>
      {useOperations('jobs').map((operation) => {
        const part = shows(operation.name) && narrowed(operation, target);
        return (
          part && (
            <DialogButton
              key={operation.name}
              icon={iconOf(operation)}
              dialog={(close) => (
                <OperationDialog operation={operation} target={part} onDone={onDone} onClose={close} />
              )}
            >
              {operation.button.verb}
            </DialogButton>
          )
        );
      })}
    </>
  );
}
