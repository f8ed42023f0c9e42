import type { OptionValue, Options } from "@fftsmith/processors";
import type { ComponentChildren, JSX } from "preact";
import { SIGNALS, type Listing, type SignalName } from "../messages.js";
import { optionValue, type Linked } from "./link.js";

/** Where an entry has many options, these come first and the rest fold away. */
const LEADING = ["size", "inputWidth", "architecture", "plan", "rotator", "scaling"];
const MOST_UNFOLDED = 8;

function Field(props: {
  id: string;
  label: string;
  help?: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="field">
      <label for={props.id}>{props.label}</label>
      {props.children}
      {props.help && <small id={`${props.id}-help`}>{props.help}</small>}
    </div>
  );
}

function OptionField(props: {
  option: Listing["options"][number];
  value?: OptionValue;
  derived?: OptionValue;
  onChange(value?: OptionValue): void;
}): JSX.Element {
  const { name, flag, type, summary } = props.option;
  const usual = String(props.option.default ?? props.derived ?? "");
  const choices = type === "boolean" ? [true, false] : props.option.choices;
  const control = {
    id: `option-${name}`,
    "aria-describedby": `option-${name}-help`,
    onChange({ currentTarget: { value } }: { currentTarget: { value: string } }) {
      props.onChange(value === "" ? undefined : optionValue(type, value));
    },
  };
  const value = String(props.value ?? "");
  return (
    <Field id={control.id} label={flag} help={summary}>
      {choices ? (
        <select {...control} value={value}>
          <option value="">{usual ? `default (${usual})` : "default"}</option>
          {choices.map((choice) => (
            <option key={String(choice)}>{String(choice)}</option>
          ))}
        </select>
      ) : (
        // Left to the browser while it is typed in, so that an arriving report cannot undo a key.
        <input
          {...control}
          type="text"
          defaultValue={value}
          placeholder={usual}
          spellcheck={false}
        />
      )}
    </Field>
  );
}

export interface FormProps {
  listings: readonly Listing[];
  state: Linked;
  derived: Options;
  fileName?: string;
  onChange(state: Linked): void;
  onFiles(files: readonly File[]): void;
}

/** The design, its options and the signal. */
export function Form({
  listings,
  state,
  derived,
  fileName,
  onChange,
  onFiles,
}: FormProps): JSX.Element {
  const listing = listings.find(({ name }) => name === state.design);
  const options = listing?.options ?? [];
  const leads = ({ name }: { name: string }): boolean =>
    options.length <= MOST_UNFOLDED || LEADING.includes(name);
  const field = (option: Listing["options"][number]): JSX.Element => (
    <OptionField
      key={`${state.design}/${option.name}`}
      option={option}
      value={state.options[option.name]}
      derived={derived[option.name]}
      onChange={(value) =>
        onChange({ ...state, options: { ...state.options, [option.name]: value } })
      }
    />
  );
  const folded = options.filter((option) => !leads(option));
  return (
    <form aria-label="Design and signal" onSubmit={(event) => event.preventDefault()}>
      <Field id="design" label="Design" help={listing?.summary}>
        <select
          id="design"
          value={state.design}
          onChange={(event) =>
            onChange({ ...state, design: event.currentTarget.value, options: {} })
          }
        >
          {listings.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </Field>
      {options.filter(leads).map(field)}
      {folded.length > 0 && (
        <details>
          <summary>{folded.length} more options</summary>
          {folded.map(field)}
        </details>
      )}
      <Field id="signal" label="Signal">
        <select
          id="signal"
          value={fileName ? "" : state.signal}
          onChange={(event) => {
            onFiles([]);
            onChange({ ...state, signal: event.currentTarget.value as SignalName });
          }}
        >
          {fileName && <option value="">{fileName}</option>}
          {Object.entries(SIGNALS).map(([name, label]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </select>
      </Field>
      <Field
        id="file"
        label="Or your own"
        help="WAV, raw I/Q, a SigMF pair, .npy or CSV. Drop it anywhere; it never leaves this page."
      >
        <input
          id="file"
          type="file"
          multiple
          onChange={(event) => onFiles([...(event.currentTarget.files ?? [])])}
        />
      </Field>
    </form>
  );
}
