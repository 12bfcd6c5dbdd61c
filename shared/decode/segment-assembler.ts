import { LIMITS } from '../limits';
import { clockDistance } from '../time/clock';
import type { Header } from './header';
import { isComplete, isSameSegment, isWholeRun, partitionSegments, type Segment } from './segment-partition';

/** How far the header times of one message's segments may lie apart. */
export const SEGMENT_SECONDS = 10;
const REMEMBERED_MESSAGES = 4;
const BURST_SEGMENTS = 1000;
const BURSTS_PER_GROUP = 8;

/** The segments of one group that follow each other within seconds. */
interface Burst {
  group: string;
  pending: Segment[];
  finished: Segment[][];
  latest: Header;
  latestTick: number;
  bytes: number;
}

export interface AssemblerOutput {
  /** A message's segments by number: all of them, or those that came. */
  message(segments: Segment[]): void;
  repeatedSegment(segment: Segment): void;
  isNewestFirst(): boolean;
}

const areClose = (a: Header, b: Header): boolean =>
  a.clockKind === b.clockKind &&
  Math.abs(clockDistance(a.clockKind, a.clock - a.offset, b.clock - b.offset)) <= SEGMENT_SECONDS;

/** Holds segments until their message is whole or has waited long enough. A tick is one appliance line. */
export class SegmentAssembler {
  private readonly groups = new Map<string, Burst[]>();
  /** Least recently added to first. */
  private readonly waiting = new Set<Burst>();
  private heldBytes = 0;

  constructor(private readonly output: AssemblerOutput) {}

  add(segment: Segment, tick: number): void {
    const burst = this.burstFor(segment.header);
    this.waiting.delete(burst);
    this.waiting.add(burst);
    burst.latest = segment.header;
    burst.latestTick = tick;

    const previous = burst.pending.at(-1);
    if (previous && isSameSegment(previous, segment)) {
      previous.copies += segment.copies;
      this.output.repeatedSegment(segment);
      return;
    }
    burst.pending.push(segment);
    this.hold(burst, segment.bytes.length);
    if (isComplete(burst.pending) && isWholeRun(burst.pending, 0, this.output.isNewestFirst())) {
      this.emit(burst.pending);
      burst.finished.push(burst.pending);
      burst.pending = [];
      if (burst.finished.length > REMEMBERED_MESSAGES) {
        for (const { bytes } of burst.finished.shift() ?? []) this.hold(burst, -bytes.length);
      }
    } else if (burst.pending.length >= Math.max(BURST_SEGMENTS, segment.header.total)) this.settle(burst);
    if (this.heldBytes > LIMITS.segmentWaitBytes) this.expire(tick);
  }

  expire(tick: number): void {
    for (const burst of this.waiting) {
      if (tick - burst.latestTick <= LIMITS.segmentWaitLines && this.heldBytes <= LIMITS.segmentWaitBytes * 0.9) return;
      this.settle(burst);
    }
  }

  private hold(burst: Burst, bytes: number): void {
    burst.bytes += bytes;
    this.heldBytes += bytes;
  }

  private burstFor(header: Header): Burst {
    const group = `${header.host} ${header.pid} ${header.siteId} ${header.total}`;
    const bursts = this.groups.get(group) ?? [];
    const open = bursts.findLast(({ latest }) => areClose(latest, header));
    if (open) return open;
    const burst: Burst = { group, pending: [], finished: [], latest: header, latestTick: 0, bytes: 0 };
    bursts.push(burst);
    this.groups.set(group, bursts);
    if (bursts.length > BURSTS_PER_GROUP) this.settle(bursts[0]);
    return burst;
  }

  private settle(burst: Burst): void {
    const others = this.groups.get(burst.group)?.filter((other) => other !== burst) ?? [];
    if (others.length > 0) this.groups.set(burst.group, others);
    else this.groups.delete(burst.group);
    this.waiting.delete(burst);
    this.heldBytes -= burst.bytes;
    if (burst.pending.length === 0) return;
    const { messages, repeated } = partitionSegments(burst.pending, burst.finished, this.output.isNewestFirst());
    for (const message of messages) this.emit(message);
    for (const segment of repeated) this.output.repeatedSegment(segment);
  }

  private emit(message: Segment[]): void {
    this.output.message(message.toSorted((a, b) => a.header.part - b.header.part));
  }
}
