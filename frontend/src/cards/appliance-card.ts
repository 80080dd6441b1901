import { css, html, nothing } from "lit";
import { DOMAIN, type Hass } from "../hass";
import { type Appliance, type Home, MINUTE, type Run, sum } from "../home";
import { badge, colorOf, notice } from "../parts/basics";
import { commandButton, commandsFor, readyByPicker } from "../parts/controls";
import { summary, trouble } from "../parts/sentences";
import { storeControls } from "../parts/store-controls";
import { dial, dialStyles, storeFigures } from "../parts/store-face";
import { cardStyles } from "../styles";
import type { View } from "../view";
import { type Config, editorFor, PlannerCard } from "./planner-card";

/** One appliance, with one big button, or a store with its level and controls. */
export class ApplianceCard extends PlannerCard {
  protected readonly parts = [];

  static getConfigForm() {
    return editorFor("entity", "title");
  }

  static override getStubConfig(hass: Hass): Config {
    const status = Object.values(hass.entities).find(
      ({ platform, translation_key }) => platform === DOMAIN && translation_key === "status",
    );
    return status ? { entity: status.entity_id } : {};
  }

  getCardSize(): number {
    return this.home?.appliances[0]?.store ? 7 : 4;
  }

  getGridOptions() {
    return { columns: 12, min_columns: 6 };
  }

  protected override get entity() {
    return this.config.entity;
  }

  protected renderHome({ appliances: [appliance] }: Home, view: View) {
    if (!appliance) return html``;
    const { format } = view;
    const { run, store } = appliance;
    const why = trouble(appliance, format);
    const reason = run?.blocks.length && run.reason ? format.reason(run.reason) : "";
    return html`<div class="line heading">
        ${badge(appliance)}
        <div class="grow">
          <h3>${appliance.name}</h3>
          <p class="small secondary">${reason}</p>
        </div>
      </div>
      <div class="grow words">
        <p class="summary" role="status">${store ? format.phrase(store.summary) : summary(appliance, format)}</p>
        ${store?.detail ? html`<p class="secondary">${format.phrase(store.detail)}</p>` : nothing}
      </div>
      <div class="stack" style=${colorOf(appliance)}>
        ${run && this.renderProgress(run, view)}${store?.dial && dial(store.dial, format)}
      </div>
      ${store ? storeFigures(store, format) : nothing}
      ${why ? notice("warning", why) : nothing}
      ${appliance.control_off ? notice("info", format.text("control_off")) : nothing}
      ${this.renderRefusal()}
      ${store ? storeControls(view, appliance, "loud big") : this.renderCommands(appliance, view)}`;
  }

  private renderCommands(appliance: Appliance, view: View) {
    const [main, ...others] = commandsFor(appliance);
    return html`<div class="stack">
        ${main ? commandButton(view, appliance, main, "loud big") : nothing}
        <div class="line wrap others">
          ${readyByPicker(view, appliance)}
          ${others.map((command) => commandButton(view, appliance, command))}
        </div>
      </div>`;
  }

  private renderProgress(run: Run, { format, now }: View) {
    if (!run.under_way && !run.earlier_minutes) return nothing;
    const passed = run.blocks.map(({ start, end }) => Math.max(Math.min(now, end) - start, 0));
    const done = Math.min(run.earlier_minutes + sum(passed) / MINUTE, run.minutes);
    const left = format.text("left", { duration: format.duration(run.minutes - done) });
    const percent = Math.round((done / run.minutes) * 100);
    return html`<div
        class="progress" role="progressbar" aria-label=${format.text("progress")}
        aria-valuenow=${percent} aria-valuetext=${left}
      ><i style="width: ${percent}%"></i></div>
      <p class="line small secondary">
        <span class="grow">${format.percent(percent / 100)}</span>${left}
      </p>`;
  }

  static override styles = [
    cardStyles,
    dialStyles,
    css`
      .heading { gap: 12px; }
      .heading .badge { padding: 8px; --mdc-icon-size: 24px; }
      h3 { font-size: var(--ha-font-size-l, 16px); line-height: 1.3; }
      .summary { font-size: var(--ha-font-size-xl, 20px); line-height: 1.3; }
      .stack:not(:has(* > *, button)) { display: none; }
      .big { min-height: 56px; font-size: var(--ha-font-size-l, 16px); }
      .controls .big { flex: 1 0 100%; }
      .words { flex: none; }
      .others { align-items: end; justify-content: end; }
      .progress {
        height: 12px;
        overflow: hidden;
        border-radius: 6px;
        background: color-mix(in srgb, var(--color) 20%, transparent);
      }
      .progress i { display: block; height: 100%; min-width: 12px; border-radius: 6px; background: var(--color); }
      @container (max-width: 220px) { .summary { font-size: inherit; } }
    `,
  ];
}
