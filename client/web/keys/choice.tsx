import { type ReactNode, useId } from 'react';
import { Check, Group } from '../ui/fields.tsx';

interface ChoiceProps<Value extends string> {
  label: string;
  options: Record<Value, readonly [caption: string, hint: string]>;
  value: Value;
  onChange: (value: Value) => void;
}

/** One of a few ways, each with a line that says what it means. */
export function Choice<Value extends string>({ label, options, value, onChange }: ChoiceProps<Value>): ReactNode {
  const name = useId();
  return (
    <div className="choice">
      <Group label={label}>
        {(Object.keys(options) as Value[]).map((one) => (
          <Check
            key={one}
            type="radio"
            name={name}
            value={one}
            label={options[one][0]}
            hint={options[one][1]}
            checked={one === value}
            onChange={() => onChange(one)}
          />
        ))}
      </Group>
    </div>
  );
}
