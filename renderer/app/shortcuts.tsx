import { type ReactNode, useEffect } from 'react';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import type { Option } from '../ui/option-list';
import { Picker } from '../ui/picker';
import { availableCommands, type Command, eventCommands, generalCommands } from './commands';
import { main, must } from './main-process';
import { currentVisit, step } from './navigation';
import { attempt } from './notices';

const IS_MAC = navigator.platform.startsWith('Mac');
const [MOUSE_BACK, MOUSE_FORWARD] = [3, 4];
const TABLE_KEYS = [
  { label: 'Next row', keys: ['↓', 'j'] },
  { label: 'Previous row', keys: ['↑', 'k'] },
  { label: 'A page down or up', keys: ['PgDn', 'PgUp'] },
  { label: 'First row', keys: ['Home', 'g'] },
  { label: 'Last row', keys: ['End', 'G'] },
  { label: 'Select several, or all', keys: ['Shift+↓', 'Mod+a'] },
  { label: 'Into the event', keys: ['Enter'] },
  { label: 'From the search field to the table', keys: ['Escape'] },
];

const spell = (key: string): string =>
  key
    .replace('Mod+', IS_MAC ? '⌘' : 'Ctrl+')
    .replace('ArrowLeft', '←')
    .replace('ArrowRight', '→')
    .replace('Escape', 'Esc');

function onKeyDown(event: KeyboardEvent): void {
  const hasMod = IS_MAC ? event.metaKey : event.ctrlKey;
  const isTyping = (event.target as Element).matches('input:not([type=checkbox], [type=range]), textarea, select');
  // In a field, Alt with an arrow moves by words on a Mac, and Mod+Z undoes the typing.
  const isForField = isTyping && (hasMod ? /^[zy]$/i.test(event.key) : !event.altKey || IS_MAC);
  if (event.defaultPrevented || isForField || document.querySelector('dialog[open]')) return;
  const key = `${hasMod ? 'Mod+' : ''}${event.altKey ? 'Alt+' : ''}${event.key}`;
  const command = availableCommands().find(({ keys }) => keys?.includes(key));
  if (!command) return;
  event.preventDefault();
  command.run();
}

/** A right click on a row selects it, and offers what its keys can do. */
function onContextMenu(event: MouseEvent): void {
  const target = event.target as HTMLElement;
  const row = target.closest<HTMLElement>('.timeline .scroller [role=row]');
  const isOnPane = target.closest('.detail-pane') && !target.closest('textarea') && getSelection()?.isCollapsed;
  if (!row && !isOnPane) return;
  event.preventDefault();
  row?.click();
  async function choose(): Promise<void> {
    const chosen = await must(main.showMenu(eventCommands(0).map(({ label }) => label)));
    const { event: selected } = currentVisit().place;
    if (chosen !== null && selected !== null) eventCommands(selected)[chosen].run();
  }
  attempt(choose());
}

export function Shortcuts(): null {
  useEffect(() => {
    const listening = new AbortController();
    const onMouseUp = ({ button }: MouseEvent): void => {
      if (button === MOUSE_BACK || button === MOUSE_FORWARD) step(button === MOUSE_BACK ? -1 : 1);
    };
    window.addEventListener('keydown', onKeyDown, { signal: listening.signal });
    window.addEventListener('contextmenu', onContextMenu, { signal: listening.signal });
    window.addEventListener('mouseup', onMouseUp, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return null;
}

function KeyList({ title, commands }: { title: string; commands: Pick<Command, 'label' | 'keys'>[] }): ReactNode {
  return (
    <section className="stack">
      <h3>{title}</h3>
      <dl className="facts">
        {commands
          .filter(({ keys }) => keys)
          .map(({ label, keys }) => [
            <dt key="keys" className="row">
              {keys?.map((key) => (
                <kbd key={key}>{spell(key)}</kbd>
              ))}
            </dt>,
            <dd key="label">{label}</dd>,
          ])}
      </dl>
    </section>
  );
}

export const showShortcuts = (): void =>
  showDialog((close) => (
    <Dialog title="Keyboard shortcuts" onClose={close} wide>
      <div className="help-columns">
        <KeyList title="Anywhere" commands={generalCommands()} />
        <div className="stack">
          <KeyList title="In a table" commands={TABLE_KEYS} />
          <KeyList title="With an event open" commands={eventCommands(0)} />
        </div>
      </div>
    </Dialog>
  ));

function useCommands(text: string): Option[] {
  const words = text.toLowerCase().split(/\s+/);
  return availableCommands()
    .filter(({ label, run }) => run !== showCommandPalette && words.every((word) => label.toLowerCase().includes(word)))
    .map((command) => ({ ...command, detail: command.keys && spell(command.keys[0]) }));
}

export function showCommandPalette(): void {
  showDialog((close) => (
    <Picker title="Command palette" placeholder="Type a command" useOptions={useCommands} onClose={close} />
  ));
}
