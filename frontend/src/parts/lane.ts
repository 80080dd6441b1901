// An appliance's row: its blocks over a shading of its usual hours, and a store's level.
import { css, html, nothing } from "lit";
import type { Format } from "../format";
import { type Appliance, type Block, bandOf, type ModeBlock } from "../home";
import type { View } from "../view";
import type { Axis } from "./axis";
import { colorOf } from "./basics";
import { Plot, type Point } from "./plot";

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

/** Returns the stretches in which an inverter does not just follow the house. */
export const ordersOf = ({ store }: Appliance): ModeBlock[] =>
  store?.modes?.filter(({ mode }) => mode !== "normal") ?? [];

const levelsOf = ({ lane }: Appliance): number[] =>
  lane?.level?.filter((each) => each !== null) ?? [];

export const hasLevel = (appliance: Appliance): boolean =>
  !!appliance.store?.dial && levelsOf(appliance).length > 0;

export function levelRange(appliance: Appliance, format: Format): string | undefined {
  const dial = appliance.store?.dial;
  const levels = levelsOf(appliance);
  if (!dial || !levels.length) return undefined;
  return format.text("level_range", {
    low: format.figure(Math.min(...levels), dial.quantity),
    high: format.figure(Math.max(...levels), dial.quantity),
  });
}

/** Returns a store's planned level from now on, on the scale of its dial. */
export function levelLine(axis: Axis, appliance: Appliance, { format, now }: View) {
  const dial = appliance.store?.dial;
  const description = levelRange(appliance, format);
  if (!dial || !description) return nothing;
  const { step, prices } = axis.timeline;
  const present = (now - axis.start) / step;
  const points = (appliance.lane?.level ?? []).flatMap((level, index): Point[] =>
    level === null || index + 1 <= present ? [] : [[index + 1, level]],
  );
  if (dial.value !== null) points.unshift([present, dial.value]);
  const scale = [dial.low, dial.high, ...points.map(([, level]) => level)];
  const plot = new Plot(prices.length, Math.min(...scale), Math.max(...scale));
  const band = bandOf(appliance);
  const flat = (level = 0) => prices.map(() => level);
  return plot.render(`${appliance.name}. ${description}`, [
    ...(band ? [plot.area(flat(band[1]), "pale", flat(band[0]), colorOf(appliance))] : []),
    plot.slopes(points, "level"),
  ]);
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
  .legend .charge { background: var(--color); }
  .block.hold, .legend .hold {
    background: repeating-linear-gradient(0deg, var(--color) 0 1.5px, transparent 1.5px 4px);
  }
  .block.export, .legend .export, .block.discharging, .legend .discharging { border: 2px solid var(--color); background: none; }
  .row.store .track { height: 44px; }
  .row.store .plot { pointer-events: none; }
  .row.store .block { opacity: 0.6; }
  .row.store .block.hold { opacity: 1; }
  /* A heat pump runs for most of the day, and whole bars would hide its band. */
  .row.banded .block { top: auto; bottom: 0; height: 5px; border-radius: 2px; opacity: 1; }
  .level { --color: var(--primary-text-color); stroke-width: 1.5; stroke-linejoin: round; }
  /* A finger is wider than a short run. */
  button.block::before { content: ""; position: absolute; inset: -8px -10px; }
  .legend .usual { background: linear-gradient(90deg, transparent, var(--color), transparent); opacity: 0.5; }
`;
