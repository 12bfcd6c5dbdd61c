import { Fragment, type ReactNode, useState } from 'react';
import { create } from 'zustand';
import { Dialog } from './dialog';

type Render = (close: () => void) => ReactNode;

const useDialogs = create<{ shown: { id: number; render: Render }[] }>(() => ({ shown: [] }));
let lastId = 0;

/** Opens a dialog from anywhere, above any that is open. */
export function showDialog(render: Render): void {
  useDialogs.setState(({ shown }) => ({ shown: [...shown, { id: ++lastId, render }] }));
}

export const closeDialogs = (): void => useDialogs.setState({ shown: [] });

export function DialogHost(): ReactNode {
  const close = (id: number): void =>
    useDialogs.setState(({ shown }) => ({ shown: shown.filter((each) => each.id !== id) }));
  return useDialogs(({ shown }) => shown).map(({ id, render }) => (
    <Fragment key={id}>{render(() => close(id))}</Fragment>
  ));
}

export function confirmDanger(title: string, explanation: string, label: string, run: () => void): void {
  showDialog((close) => (
    <Dialog title={title} onClose={close} action={{ label, run, danger: true }}>
      <p className="break">{explanation}</p>
    </Dialog>
  ));
}

interface Prompt {
  title: string;
  label: string;
  action: string;
  initial?: string;
  hint?: string;
  /** What is wrong with the text, if anything. */
  check?(text: string): string | null;
  run(text: string): void;
}

function PromptDialog({ prompt, onClose }: { prompt: Prompt; onClose(): void }): ReactNode {
  const [text, setText] = useState(prompt.initial ?? '');
  const problem = text.trim() === '' ? null : (prompt.check?.(text.trim()) ?? null);
  const action = {
    label: prompt.action,
    run: () => prompt.run(text.trim()),
    disabled: text.trim() === '' || problem !== null,
  };
  return (
    <Dialog title={prompt.title} onClose={onClose} action={action}>
      <label className="field">
        <span>{prompt.label}</span>
        <input
          value={text}
          onChange={({ target }) => setText(target.value)}
          onFocus={({ target }) => target.select()}
          aria-invalid={problem !== null}
        />
      </label>
      {(problem ?? prompt.hint) && <p className={problem ? 'problem' : 'muted'}>{problem ?? prompt.hint}</p>}
    </Dialog>
  );
}

export const askForText = (prompt: Prompt): void =>
  showDialog((close) => <PromptDialog prompt={prompt} onClose={close} />);
