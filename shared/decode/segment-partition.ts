import { equalBytes } from '../text/encodings';
import type { Header } from './header';

export interface Segment {
  header: Header;
  bytes: Uint8Array;
  line: number;
  /** How many times it arrived in a row. */
  copies: number;
}

export const isSameSegment = (a: Segment, b: Segment): boolean =>
  a.header.part === b.header.part && equalBytes(a.bytes, b.bytes);

export const isComplete = (message: readonly Segment[]): boolean => message.length === message[0].header.total;

export interface Partition {
  messages: Segment[][];
  /** Segments that the network delivered twice. */
  repeated: Segment[];
}

/** A segment joins the open message while its number is free, and otherwise starts the next one. */
function byFreeNumbers(segments: readonly Segment[], into: Partition): Partition {
  let open: Segment[] = [];
  for (const segment of segments) {
    const taken = open.find(({ header }) => header.part === segment.header.part);
    if (taken && !isComplete(open) && isSameSegment(taken, segment)) into.repeated.push(segment);
    else if (open.length > 0 && !taken) open.push(segment);
    else {
      open = [segment];
      into.messages.push(open);
    }
  }
  return into;
}

export function isWholeRun(segments: readonly Segment[], start: number, descending: boolean): boolean {
  const { total } = segments[start].header;
  for (let step = 0; step < total; step++) {
    if (segments[start + step]?.header.part !== (descending ? total - step : step + 1)) return false;
  }
  return true;
}

/** Takes whole runs first, so that the tail of a message whose start was lost cannot capture the next one's start. */
function byWholeRuns(segments: readonly Segment[], descending: boolean): Partition {
  const partition: Partition = { messages: [], repeated: [] };
  let restStart = 0;
  for (let at = 0; at < segments.length; at++) {
    if (!isWholeRun(segments, at, descending)) continue;
    byFreeNumbers(segments.slice(restStart, at), partition);
    restStart = at + segments[at].header.total;
    partition.messages.push(segments.slice(at, restStart));
    at = restStart - 1;
  }
  return byFreeNumbers(segments.slice(restStart), partition);
}

/**
 * Two messages of one group that were sent at once leave a head, a seemingly whole message and the matching tail.
 * Nothing tells which segment belongs to which, so none of them is joined.
 */
function separateInterleaved(messages: Segment[][], descending: boolean): Segment[][] {
  const doubtful = new Set<Segment[]>();
  const partial = messages.flatMap((message, at) => (isComplete(message) ? [] : [at]));
  for (let at = 1; at < partial.length; at++) {
    const span = messages.slice(partial[at - 1], partial[at] + 1);
    const ends = [...span[0], ...span[span.length - 1]];
    if (span.length > 2 && isComplete(ends) && isWholeRun(ends, 0, descending)) {
      for (const message of span) doubtful.add(message);
    }
  }
  return messages.flatMap((message) => (doubtful.has(message) ? message.map((segment) => [segment]) : [message]));
}

/** Divides the segments of one group, all close in time, into messages. `earlier` are its messages just finished. */
export function partitionSegments(segments: readonly Segment[], earlier: Segment[][], descending: boolean): Partition {
  const inRuns = byWholeRuns(segments, descending);
  const asTheyCame = byFreeNumbers(segments, { messages: [], repeated: [] });
  const wholeCount = ({ messages }: Partition): number => messages.filter(isComplete).length;
  const { messages, repeated } = wholeCount(asTheyCame) > wholeCount(inRuns) ? asTheyCame : inRuns;

  const whole = [...earlier, ...messages.filter(isComplete)];
  const kept = messages.filter((message) => {
    const isEcho =
      !isComplete(message) &&
      whole.some((other) => message.every((segment) => other.some((twin) => isSameSegment(segment, twin))));
    if (isEcho) repeated.push(...message);
    return !isEcho;
  });
  return { messages: separateInterleaved(kept, descending), repeated };
}
