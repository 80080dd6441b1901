// The rows for the price and for the power.
import { css, html, nothing } from "lit";
import type { Appliance } from "../home";
import type { View } from "../view";
import { type Axis, rowLabel } from "./axis";
import { colorOf } from "./basics";
import { Plot } from "./plot";

/** The step of the timeline that a finger or the mouse is on. */
export interface Pointer {
  step?: number;
  moveTo(step?: number): void;
}

function probe(axis: Axis, pointer: Pointer) {
  const { start, step, prices } = axis.timeline;
  const follow = (event: PointerEvent) => {
    const share = event.offsetX / (event.currentTarget as HTMLElement).clientWidth;
    pointer.moveTo(Math.min(Math.max(Math.floor(share * prices.length), 0), prices.length - 1));
  };
  const leave = (event: PointerEvent) => event.pointerType === "mouse" && pointer.moveTo();
  const left = axis.at(start + ((pointer.step ?? 0) + 0.5) * step);
  return html`${pointer.step === undefined ? nothing : html`<i class="tick cursor" style="left: ${left}%"></i>`}
    <div class="probe" @pointerdown=${follow} @pointermove=${follow} @pointerleave=${leave}></div>`;
}

function reading(axis: Axis, view: View, step: number, value: string): string {
  return `${view.format.time(axis.start + step * axis.timeline.step)} · ${value}`;
}

export function priceRow(axis: Axis, view: View, pointer: Pointer) {
  const { format } = view;
  const { prices, estimated } = axis.timeline;
  const [low, high] = [Math.min(...prices), Math.max(...prices)];
  const plot = new Plot(prices.length, Math.min(low, 0), Math.max(high, 0));
  const only = (guessed: boolean) =>
    prices.map((price, step) => (estimated[step] === guessed ? price : undefined));
  const extremes = new Set([format.price(low), format.price(high)]);
  const range = `${[...extremes].join(" – ")}/kWh`;
  const cheapest = axis.start + prices.indexOf(low) * axis.timeline.step;
  const description = format.text("price_description", { range, time: format.when(cheapest) });
  const { step } = pointer;
  const detail =
    step === undefined
      ? range
      : reading(axis, view, step, `${format.price(prices[step] ?? 0)}/kWh`);
  const chart = plot.render(description, [
    plot.area(
      only(false).map((price) => price ?? 0),
      "price pale",
    ),
    plot.line(
      prices.map(() => 0),
      "base thin",
    ),
    plot.line(only(false), "price"),
    plot.line(only(true), "price dotted"),
  ]);
  return axis.renderRow(
    html`<div class="label">${rowLabel(format.text("price"), detail, nothing)}</div>`,
    html`${chart}${probe(axis, pointer)}`,
    "tall",
  );
}

export function powerRow(axis: Axis, view: View, pointer: Pointer, appliances: Appliance[]) {
  const { format } = view;
  const { base, limit, solar } = axis.timeline;
  const pile = (ground: number[], part: (watts: number, zero: number) => number) => {
    let top = ground;
    const layers = appliances.map((appliance) => {
      const floor = top;
      top = floor.map((watts, step) => watts + part(appliance.lane?.power[step] ?? 0, 0));
      return { appliance, floor, top };
    });
    return { layers, top };
  };
  // What is discharged hangs below zero, and makes room under the limit.
  const drawn = pile(base, Math.max);
  const given = pile(
    base.map(() => 0),
    Math.min,
  );
  const stack = [...drawn.layers, ...given.layers.filter(({ top }) => top.some(Boolean))];
  const total = drawn.top.map((watts, step) => watts + (given.top[step] ?? 0));
  const highest = Math.max(...drawn.top, ...limit, ...solar);
  const plot = new Plot(base.length, Math.min(...given.top), highest * 1.15);
  const against = (step: number) =>
    format.text("power_of_limit", {
      power: format.power(total[step] ?? 0),
      limit: format.power(limit[step] ?? 0),
    });
  const peak = format.text("peak_is", { power: against(total.indexOf(Math.max(...total))) });
  const { step } = pointer;
  const withSun = (at: number) =>
    solar[at]
      ? format.text("with_sun", { reading: against(at), power: format.power(solar[at]) })
      : against(at);
  const detail = step === undefined ? peak : reading(axis, view, step, withSun(step));
  const chart = plot.render(`${format.text("power")}: ${peak}`, [
    plot.area(solar, "solar pale"),
    plot.area(base, "base"),
    ...stack.map(({ appliance, floor, top }) => plot.area(top, "", floor, colorOf(appliance))),
    plot.line(
      solar.map((watts) => watts || undefined),
      "solar",
    ),
    plot.line(
      total.map((watts, at) => (given.top[at] ? watts : undefined)),
      "net dotted",
    ),
    plot.line(limit, "limit dashed"),
  ]);
  return axis.renderRow(
    html`<div class="label">${rowLabel(format.text("power"), detail, nothing)}</div>`,
    html`${chart}${probe(axis, pointer)}`,
    given.top.some(Boolean) ? "tall signed" : "tall",
  );
}

export const supplyStyles = css`
  .row.tall.signed .track { height: 96px; }
  .price { --color: var(--primary-color); }
  .base { --color: color-mix(in srgb, var(--secondary-text-color) 45%, transparent); }
  .net { --color: var(--primary-text-color); stroke-width: 1.5; }
  .limit { --color: var(--error-color, #db4437); }
  .solar { --color: var(--energy-solar-color, #ff9800); }
  .probe { position: absolute; inset: 0; touch-action: pan-y; }
  .tick.cursor { border-color: var(--secondary-text-color); }
`;
