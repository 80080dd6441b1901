// Small pieces that every card uses.
import { html, nothing, type TemplateResult } from "lit";
import type { Appliance } from "../home";
import type { View } from "../view";

const ICONS: Record<string, string> = {
  dishwasher: "dishwasher",
  washing_machine: "washing-machine",
  dryer: "tumble-dryer",
  oven: "stove",
  microwave: "microwave",
  water_heater: "water-boiler",
  pool_pump: "pool",
  car: "car-electric",
  air_conditioner: "air-conditioner",
  fridge: "fridge-outline",
};
const TONES = {
  info: "information-outline",
  warning: "alert-outline",
  error: "alert-circle-outline",
};
const THEME_COLORS = 50;

/** Returns a style that sets `--color` to the theme's chart colour for an appliance. */
export function colorOf({ index }: Appliance): string {
  const number = (index % THEME_COLORS) + 1;
  return `--color: var(--graph-color-${number}, var(--color-${number}, var(--primary-color)))`;
}

export function badge(appliance: Appliance) {
  const icon = appliance.store?.icon ?? `mdi:${ICONS[appliance.type] ?? "power-plug-outline"}`;
  return html`<ha-icon class="badge" icon=${icon} style=${colorOf(appliance)}></ha-icon>`;
}

export function notice(tone: keyof typeof TONES, message: string | TemplateResult) {
  return html`<div class="notice line ${tone}" role=${tone === "error" ? "alert" : "status"}>
    <ha-icon icon="mdi:${TONES[tone]}"></ha-icon><p class="grow">${message}</p>
  </div>`;
}

/** A button that keeps the focus while the card is busy. `label` is for screen readers. */
export function button(view: View, text: string, press: () => void, look = "", label?: string) {
  return html`<button
    class="button ${look}" aria-label=${label ?? nothing} aria-disabled=${view.busy} @click=${press}
  >${text}</button>`;
}

/** One entry of a `figures` list. */
export function figure(name: string, value: string, detail = "", look = "") {
  return html`<div class=${look}>
    <dt>${name}</dt><dd class="clip">${value}</dd>${detail ? html`<dd>${detail}</dd>` : nothing}
  </div>`;
}
