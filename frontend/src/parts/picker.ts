// A labelled list to choose from.
import { html } from "lit";
import { live } from "lit/directives/live.js";
import type { Format } from "../format";

export type Option = [value: string, text: string];

// A list, because a time input follows the browser's clock format and not the user's.
export function picker(
  label: string,
  options: Option[],
  current: string,
  choose: (value: string) => void,
) {
  let timer: number | undefined;
  // Arrow keys change a closed list at each step, and only the last is meant.
  const change = (event: Event) => {
    const { value } = event.target as HTMLSelectElement;
    clearTimeout(timer);
    timer = window.setTimeout(() => choose(value), 600);
  };
  return html`<label class="field">
    <span class="small secondary">${label}</span>
    <select @change=${change}>
      ${options.map(
        ([value, text]) =>
          html`<option value=${value} .selected=${live(value === current)}>${text}</option>`,
      )}
    </select>
  </label>`;
}

export function momentsAhead(now: number, step: number, span: number): number[] {
  const first = (Math.floor(now / step) + 1) * step;
  return Array.from({ length: span / step }, (_, index) => first + index * step);
}

/** Returns moments in order and with their days, the current one among them. */
export function momentOptions(format: Format, moments: number[], current?: number): Option[] {
  return [...new Set(current ? [current, ...moments] : moments)]
    .sort((a, b) => a - b)
    .map((moment) => [
      new Date(moment).toISOString(),
      `${format.day(moment)} ${format.time(moment)}`,
    ]);
}
