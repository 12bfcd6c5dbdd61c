import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useCase } from '../app/case-store';
import { attempt } from '../app/notices';
import { useCaseData } from '../app/use-case-data';
import { Pending } from '../ui/states';
import type { ReportWindow } from './report-page';

const TYPING_PAUSE_MILLISECONDS = 250;
const PAGE_PIXELS = 850;

export function ReportPreview(): ReactNode {
  const latest = useCase((open) => open.record);
  const [settled, setSettled] = useState({ record: latest, revision: 0 });
  useEffect(() => {
    const timer = setTimeout(
      () => setSettled((last) => (last.record === latest ? last : { record: latest, revision: last.revision + 1 })),
      TYPING_PAUSE_MILLISECONDS,
    );
    return () => clearTimeout(timer);
  }, [latest]);
  const { data: document, error } = useCaseData((client) => client.report(settled.record), settled.revision);

  const frame = useRef<HTMLIFrameElement>(null);
  const [page, setPage] = useState<{ window: ReportWindow } | null>(null);
  useEffect(() => {
    if (document && page?.window.showReport) attempt(page.window.showReport(document));
  }, [document, page]);
  useEffect(() => {
    if (!page || !frame.current) return;
    // A narrow window shrinks the sheet, which must not reflow.
    const sizes = new ResizeObserver(([{ contentRect }]) =>
      page.window.document.body.style.setProperty('zoom', String(Math.min(1, contentRect.width / PAGE_PIXELS))),
    );
    sizes.observe(frame.current);
    // A frame keeps a drag to itself. Once the window knows of it, its overlay covers the frame and takes the drop.
    page.window.ondragenter = ({ dataTransfer }) => window.dispatchEvent(new DragEvent('dragenter', { dataTransfer }));
    return () => sizes.disconnect();
  }, [page]);

  const isReady = document !== undefined && !error;
  return (
    <div className="report-preview">
      {!isReady && <Pending what="Writing the report" error={error} />}
      <iframe
        ref={frame}
        title="Preview of the report"
        src="report.html"
        hidden={!isReady}
        onLoad={({ currentTarget: { contentWindow } }) => contentWindow && setPage({ window: contentWindow })}
      />
    </div>
  );
}
