// A store's level, and its figures.
import { css, html, nothing } from "lit";
import type { Format } from "../format";
import type { Dial, Store } from "../home";
import { figure } from "./basics";

export function dial({ quantity, low, high, value, goal, band }: Dial, format: Format) {
  const at = (level: number) => Math.min(Math.max((level - low) / (high - low || 1), 0), 1) * 100;
  const write = (level: number) => format.figure(level, quantity);
  const level = value === null ? format.text("level_unknown") : write(value);
  const aim = [
    goal !== null && format.text("goal_is", { level: write(goal) }),
    band && format.text("band_is", { low: write(band[0]), high: write(band[1]) }),
  ]
    .filter(Boolean)
    .join(" · ");
  const marks = [...(goal === null ? [] : [goal]), ...(band ?? [])];
  return html`<p class="line wrap reading" aria-hidden="true">
      <b>${level}</b><span class="small secondary">${aim}</span>
    </p>
    <div
      class="dial" role="meter" aria-label=${format.text("level")}
      aria-valuenow=${Math.round(at(value ?? low))} aria-valuetext=${aim ? `${level}. ${aim}` : level}
    >
      ${value === null ? nothing : html`<i class="filled" style="width: ${at(value)}%"></i>`}
      ${marks.map((mark) => html`<i class="mark" style="inset-inline-start: ${at(mark)}%"></i>`)}
    </div>`;
}

export function storeFigures(store: Store, format: Format) {
  const { blocks, discharges, cost, energy, given, savings } = store;
  const isPlanned = blocks.length > 0 || discharges.length > 0;
  if (!isPlanned && savings === null) return nothing;
  const moved = given
    ? format.text("in_and_out", { taken: format.energy(energy), given: format.energy(given) })
    : format.energy(energy);
  const planned = figure(
    format.text(cost < 0 ? "lowers_bill" : "planned_cost"),
    format.money(Math.abs(cost)),
    moved,
  );
  return html`<dl class="figures">
    ${isPlanned ? planned : nothing}
    ${savings === null ? nothing : figure(format.text("saved"), format.money(savings))}
  </dl>`;
}

export const dialStyles = css`
  .reading { align-items: baseline; justify-content: space-between; }
  .reading b { font-size: var(--ha-font-size-l, 16px); font-weight: 500; }
  .dial {
    position: relative;
    height: 12px;
    border-radius: 6px;
    background: color-mix(in srgb, var(--color) 20%, transparent);
    forced-color-adjust: none;
  }
  .dial .filled { display: block; height: 100%; border-radius: inherit; background: var(--color); }
  .dial .mark { position: absolute; inset-block: -3px; margin: 0 -1px; border-left: 2px solid var(--primary-text-color); }
`;
