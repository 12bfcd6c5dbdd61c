import { FileDown } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { useCaseStore } from '../app/case-store';
import { attempt } from '../app/notices';
import { importDropped } from './import-actions';

/** Makes the whole window take dropped files. */
export function DropTarget(): ReactNode {
  const [isOver, setIsOver] = useState(false);
  const caseName = useCaseStore(({ open }) => open?.record.name);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void => {
      const ifFiles = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        handle(event);
      };
      window.addEventListener(type, ifFiles, { signal: listening.signal });
    };
    on('dragenter', () => setIsOver(true));
    on('dragover', ({ dataTransfer }) => {
      // Offering only to copy keeps a file manager from moving the evidence.
      if (dataTransfer) dataTransfer.dropEffect = 'copy';
    });
    on('dragleave', ({ relatedTarget }) => setIsOver(relatedTarget !== null));
    on('drop', ({ dataTransfer }) => {
      setIsOver(false);
      attempt(importDropped([...(dataTransfer?.files ?? [])]));
    });
    return () => listening.abort();
  }, []);

  return (
    isOver && (
      <div className="drop-overlay">
        <FileDown />
        <p>{caseName ? `Drop to add to “${caseName}”` : 'Drop to begin a case'}</p>
      </div>
    )
  );
}
