import { memo, type ReactNode } from 'react';
import { labelOf, readValue } from '../../shared/catalog';
import { Logged } from './logged';
import { Time } from './time';

/** A field's plain label, over the key as the log spells it. */
export const FieldName = memo(function FieldName({ scope, name }: { scope: string; name: string }): ReactNode {
  const label = labelOf(scope, name);
  return (
    <span className="field-name">
      <Logged text={label} />
      {label.toLowerCase() !== name && (
        <code>
          <Logged text={name} />
        </code>
      )}
    </span>
  );
});

/** A value in plain words, beside the text that was logged. Undefined is a value that the log does not give. */
export const FieldValue = memo(function FieldValue({
  scope,
  name,
  value,
}: {
  scope: string;
  name: string;
  value: string | undefined;
}): ReactNode {
  if (value === undefined) return <span className="unknown">unknown</span>;
  if (value === '') return <span className="unknown">empty</span>;
  const { text, items, time } = readValue(scope, name, value);
  const reading = time === undefined ? <Logged text={text} /> : <Time time={time} />;
  return (
    <span className="field-value">
      {items
        ? [...new Set(items)].map((item) => (
            <span key={item} className="item">
              <Logged text={item} />
            </span>
          ))
        : reading}
      {(text !== value || items || time !== undefined) && (
        <code>
          <Logged text={value} />
        </code>
      )}
    </span>
  );
});
