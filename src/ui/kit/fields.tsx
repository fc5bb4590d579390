import type { ComponentChildren, InputHTMLAttributes } from 'preact';
import { useId } from 'preact/hooks';

interface SliderProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step?: number;
  /** The value as it is shown and spoken. */
  format?(value: number): string;
  ends?: readonly [low: string, high: string];
  disabled?: boolean;
  onInput(value: number): void;
  /** When the thumb is let go. */
  onCommit?(value: number): void;
}

export function Slider({ label, value, min, max, step = 1, format, ends, disabled, onInput, onCommit }: SliderProps) {
  const id = useId();
  return (
    <div class="field">
      <div class="field-line">
        <label for={id}>{label}</label>
        <span class="muted numeric" aria-hidden="true">
          {format?.(value)}
        </span>
      </div>
      <input
        type="range"
        class="slider"
        {...{ id, min, max, step, value, disabled }}
        style={{ '--share': (value - min) / (max - min) }}
        aria-valuetext={format?.(value)}
        onInput={(event) => onInput(event.currentTarget.valueAsNumber)}
        onChange={(event) => onCommit?.(event.currentTarget.valueAsNumber)}
      />
      {ends && (
        <div class="field-line field-ends">
          <span>{ends[0]}</span>
          <span>{ends[1]}</span>
        </div>
      )}
    </div>
  );
}

interface ChoiceProps<Value> {
  label: string;
  hideLabel?: boolean;
  value: Value;
  options: readonly { value: Value; label: string; disabled?: boolean }[];
  onChange(value: Value): void;
}

export function Segmented<Value>({ label, hideLabel, value, options, onChange }: ChoiceProps<Value>) {
  const name = useId();
  return (
    <fieldset class="field">
      <legend class={hideLabel ? 'visually-hidden' : undefined}>{label}</legend>
      <div class="segmented">
        {options.map((option) => (
          <label key={option.label}>
            <input
              type="radio"
              name={name}
              checked={option.value === value}
              disabled={option.disabled}
              onChange={() => onChange(option.value)}
            />
            <span>{option.label}</span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}

export function Select<Value>({ label, hideLabel, value, options, onChange }: ChoiceProps<Value>) {
  const id = useId();
  return (
    <div class="field">
      <label for={id} class={hideLabel ? 'visually-hidden' : undefined}>
        {label}
      </label>
      <select id={id} class="input" onChange={(event) => onChange(options[event.currentTarget.selectedIndex].value)}>
        {options.map((option) => (
          <option key={option.value} selected={option.value === value} disabled={option.disabled}>
            {option.label}
          </option>
        ))}
      </select>
    </div>
  );
}

interface SwitchProps {
  label: string;
  detail?: ComponentChildren;
  checked: boolean;
  disabled?: boolean;
  onChange(checked: boolean): void;
}

export function Switch({ label, detail, checked, disabled, onChange }: SwitchProps) {
  return (
    <label class="switch">
      <span class="row-text">
        <span>{label}</span>
        {detail && <span class="muted small">{detail}</span>}
      </span>
      <input
        type="checkbox"
        role="switch"
        aria-checked={checked}
        {...{ checked, disabled }}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
    </label>
  );
}

type Passed =
  | 'placeholder'
  | 'inputMode'
  | 'maxLength'
  | 'autofocus'
  | 'disabled'
  | 'spellcheck'
  | 'enterKeyHint'
  | 'autocapitalize'
  | 'autocomplete';

interface TextFieldProps extends Pick<InputHTMLAttributes, Passed> {
  label: string;
  hideLabel?: boolean;
  value: string;
  hint?: ComponentChildren;
  error?: string;
  multiline?: boolean;
  rows?: number;
  type?: 'text' | 'search' | 'password';
  onInput(text: string): void;
  onBlur?(): void;
  onKeyDown?(event: KeyboardEvent): void;
}

export function TextField(props: TextFieldProps) {
  const { label, hideLabel, hint, error, multiline, rows = 5, type, onInput, ...rest } = props;
  const id = useId();
  const shared = {
    autocomplete: 'off',
    ...rest,
    id,
    class: 'input',
    'aria-invalid': Boolean(error),
    'aria-describedby': error || hint ? `${id}-note` : undefined,
    onInput: (event: Event) => onInput((event.currentTarget as HTMLInputElement).value),
  };
  return (
    <div class="field">
      <label for={id} class={hideLabel ? 'visually-hidden' : undefined}>
        {label}
      </label>
      {multiline ? <textarea rows={rows} {...shared} /> : <input type={type as 'text'} {...shared} />}
      {(error || hint) && (
        <p id={`${id}-note`} class={error ? 'small field-error' : 'small muted'} role={error ? 'alert' : undefined}>
          {error || hint}
        </p>
      )}
    </div>
  );
}
