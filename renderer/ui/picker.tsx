import { type ReactNode, useState } from 'react';
import { Dialog } from './dialog';
import { type Option, useOptionList } from './option-list';

interface PickerProps {
  title: string;
  placeholder: string;
  /** A hook: the options for what has been typed. */
  useOptions(text: string): Option[];
  onClose(): void;
}

const SHOWN = 12;

/** A dialog in which typing narrows a list and Enter takes the first. */
export function Picker({ title, placeholder, useOptions, onClose }: PickerProps): ReactNode {
  const [text, setText] = useState('');
  const options = useOptions(text)
    .slice(0, SHOWN)
    .map((option) => ({
      ...option,
      run(): void {
        onClose();
        option.run();
      },
    }));
  const { fieldProps, handleKey, list } = useOptionList(title, options, text, 0);
  return (
    <Dialog title={title} onClose={onClose}>
      <input
        {...fieldProps}
        aria-label={title}
        placeholder={placeholder}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={handleKey}
      />
      <div style={{ height: SHOWN * 28 + 8, margin: '-8px -4px' }}>
        {list || <p className="empty">Nothing matches.</p>}
      </div>
    </Dialog>
  );
}
