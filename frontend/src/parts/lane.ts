// An appliance's row: its blocks over a shading of its usual hours.
import { css, html, nothing } from "lit";
import type { Appliance, Block } from "../home";
import type { Axis } from "./axis";
import { colorOf } from "./basics";

const DARKEST_SHADE = 30;

export const hasUsualHours = ({ lane }: Appliance): boolean => !!lane?.preference.some(Boolean);

export function shading(axis: Axis, appliance: Appliance) {
  const preference = appliance.lane?.preference ?? [];
  const most = Math.max(...preference, 0);
  if (!most) return nothing;
  const { start, step } = axis.timeline;
  const stops = preference.map((liked, index) => {
    const shade = Math.round((liked / most) * DARKEST_SHADE);
    const place = axis.at(start + (index + 0.5) * step).toFixed(1);
    return `color-mix(in srgb, var(--color) ${shade}%, transparent) ${place}%`;
  });
  const style = `${colorOf(appliance)}; background: linear-gradient(90deg, ${stops.join()})`;
  return html`<div class="shading" style=${style}></div>`;
}

export const blockStyle = (axis: Axis, appliance: Appliance, block: Block): string =>
  `${colorOf(appliance)}; ${axis.place(block)}`;

export const laneStyles = css`
  .shading { position: absolute; inset: 0; border-radius: inherit; }
  .block {
    position: absolute;
    top: 3px;
    bottom: 3px;
    min-width: 4px;
    border-radius: 4px;
    background: var(--color);
    forced-color-adjust: none;
  }
  .block.outlined, .legend .outlined {
    border: 2px dashed color-mix(in srgb, var(--color) 75%, var(--primary-text-color));
    background: none;
  }
  .block.running {
    background: repeating-linear-gradient(
      -55deg, var(--color) 0 5px, color-mix(in srgb, var(--color) 55%, var(--card-background-color)) 5px 8px
    );
  }
  /* A finger is wider than a short run. */
  button.block::before { content: ""; position: absolute; inset: -8px -10px; }
  .legend .usual { background: linear-gradient(90deg, transparent, var(--color), transparent); opacity: 0.5; }
`;
