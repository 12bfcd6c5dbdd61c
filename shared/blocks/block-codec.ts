import { decodeUtf8, encodeUtf8 } from '../text/encodings';
import { FORMAT_VERSION } from '../version';
import { type Block, COLUMNS, type ColumnName } from './block';
import { VarintReader, VarintWriter } from './varint';

const STEPPED: ReadonlySet<ColumnName> = new Set(['line', 'when', 'clock', 'pid', 'sequence']);

export function startStoredBytes(): VarintWriter {
  const writer = new VarintWriter();
  writer.numbers(Uint32Array.of(FORMAT_VERSION));
  return writer;
}

export function openStoredBytes(bytes: Uint8Array): VarintReader {
  const reader = new VarintReader(bytes);
  const [version] = reader.numbers();
  if (version > FORMAT_VERSION) {
    throw new Error(`This case was stored by a newer Jumptrace (format ${version}). Open it with that version.`);
  }
  return reader;
}

export function encodeBlock(block: Block): Uint8Array<ArrayBuffer> {
  const { count, keys, pairValues, origins, fragments } = block;
  const writer = startStoredBytes();
  writer.raw(encodeUtf8(JSON.stringify({ count, keys, pairValues, origins, fragments })));
  for (const name of COLUMNS) writer.numbers(block.columns[name], STEPPED.has(name));
  writer.numbers(block.pairKeys);
  writer.numbers(block.bodyEnds, true);
  writer.numbers(block.bodyPairs, true);
  writer.numbers(block.furtherLines);
  return writer.finish();
}

export function decodeBlock(bytes: Uint8Array): Block {
  const reader = openStoredBytes(bytes);
  const text: Pick<Block, 'count' | 'keys' | 'pairValues' | 'origins' | 'fragments'> = JSON.parse(
    decodeUtf8(reader.raw()),
  );
  const columns = Object.fromEntries(COLUMNS.map((name) => [name, reader.numbers(STEPPED.has(name))]));
  return {
    ...text,
    columns: columns as Block['columns'],
    pairKeys: reader.numbers(),
    bodyEnds: reader.numbers(true),
    bodyPairs: reader.numbers(true),
    furtherLines: reader.numbers(),
  };
}
