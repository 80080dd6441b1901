import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import type { Format } from "../format";
import type { Appliance, Habits, Home, Lessons } from "../home";
import { badge, colorOf, figure, notice } from "../parts/basics";
import { Plot, plotStyles } from "../parts/plot";
import { cardStyles } from "../styles";
import { isTextKey, type TextKey } from "../texts";
import type { View } from "../view";
import { editorFor, PlannerCard } from "./planner-card";

const NAMED_HOURS = [0, 6, 12, 18];

/** What was learned of an appliance. */
export class HabitsCard extends PlannerCard {
  protected readonly parts = ["habits"];
  @state() private shown?: string;

  static getConfigForm() {
    return editorFor("title", "entity", "config_entry_id");
  }

  getCardSize(): number {
    return 9;
  }

  getGridOptions() {
    return { columns: 12, min_columns: 9 };
  }

  protected override get entity() {
    return this.config.entity;
  }

  protected renderHome({ appliances }: Home, { format }: View) {
    const appliance = appliances.find(({ entity_id }) => entity_id === this.shown) ?? appliances[0];
    if (!appliance) return html``;
    const { habits, lessons } = appliance;
    return html`<div class="line">
        ${badge(appliance)}${this.renderChoice(appliances, appliance, format)}
      </div>
      ${habits && this.renderHabits(appliance, habits, format)}
      ${lessons && this.renderLessons(appliance, lessons, format)}`;
  }

  private renderLessons(appliance: Appliance, lessons: Lessons, format: Format) {
    const { facts, week, week_title: title } = lessons;
    const days = format.number(Math.round(lessons.history_days));
    const map = html`<section class="stack">
      <h3>${format.text(title && isTextKey(title) ? title : "usual_hours")}</h3>
      ${this.renderWeek(week ?? [], format, "no_week", "day_none")}
    </section>`;
    return html`${lessons.on_defaults ? notice("info", format.text("still_learning")) : nothing}
      <div class="panels" style=${colorOf(appliance)}>
        ${week || title ? map : nothing}
        <section class="stack">
          <ul class="facts">${facts.map((fact) => html`<li>${format.phrase(fact)}</li>`)}</ul>
          <p class="small secondary">${format.text("in_days", { days })}</p>
        </section>
      </div>`;
  }

  private renderHabits(appliance: Appliance, habits: Habits, format: Format) {
    const days = format.number(Math.round(habits.history_days));
    return html`<dl class="figures">
        ${figure(format.text("runs"), format.number(habits.cycles), format.text("in_days", { days }))}
        ${figure(format.text("duration"), format.duration(habits.duration_minutes))}
        ${figure(format.text("energy"), format.energy(habits.energy))}
      </dl>
      ${habits.on_defaults ? notice("info", format.text("on_defaults")) : nothing}
      <div class="panels" style=${colorOf(appliance)}>
        <section class="stack">
          <h3>${format.text(habits.hours_are_typed ? "typed_hours" : "usual_hours")}</h3>
          ${this.renderWeek(habits.week ?? [], format, "no_habits", "day_unused")}
        </section>
        <section class="stack">${this.renderProfile(habits, format)}</section>
      </div>`;
  }

  private renderChoice(appliances: Appliance[], shown: Appliance, format: Format) {
    if (appliances.length === 1) return html`<h3 class="grow">${shown.name}</h3>`;
    const choose = (event: Event) => {
      this.shown = (event.target as HTMLSelectElement).value;
    };
    return html`<select aria-label=${format.text("option_entity")} @change=${choose}>
      ${appliances.map(
        (each) =>
          html`<option value=${each.entity_id} .selected=${each === shown}>${each.name}</option>`,
      )}
    </select>`;
  }

  private renderWeek(week: number[][], format: Format, empty: TextKey, emptyDay: TextKey) {
    const most = Math.max(...week.flat(), 0);
    if (!most) return html`<p class="secondary">${format.text(empty)}</p>`;
    const days = format.week().map(({ index, name }) => {
      const hours = week[index] ?? [];
      const best = Math.max(...hours);
      const time = format.hourOfDay(hours.indexOf(best));
      const description = format.text(best ? "day_usual" : emptyDay, { day: name, time });
      // Height says the same as shade, for those who tell shades apart badly.
      const cells = hours.map(
        (liked, hour) => html`<i
          title="${name} ${format.hourOfDay(hour)} · ${format.percent(liked / most)}"
          style="--share: ${(liked / most).toFixed(2)}"
        ></i>`,
      );
      return html`<span aria-hidden="true">${name}</span>
        <div class="hours" role="img" aria-label=${description}>${cells}</div>`;
    });
    return html`<div class="week small secondary">
      ${days}
      <div class="hour-names" aria-hidden="true">
        ${NAMED_HOURS.map((hour) => html`<span>${format.hourOfDay(hour)}</span>`)}
      </div>
    </div>`;
  }

  private renderProfile({ profile, peak_power, planned_minutes }: Habits, format: Format) {
    const plot = new Plot(planned_minutes / profile.step_minutes, 0, peak_power);
    const peak = format.text("peak_is", { power: format.power(peak_power) });
    const length = format.duration(planned_minutes);
    const layers = [plot.area(profile.mean, "mean"), plot.line(profile.peak, "")];
    return html`<div class="line">
        <h3 class="grow">${format.text("profile")}</h3><span class="small secondary">${peak}</span>
      </div>
      <div class="profile">${plot.render(`${format.text("profile")}: ${peak}, ${length}`, layers)}</div>
      <div class="line ends small secondary" aria-hidden="true">
        <span>${format.duration(0)}</span>
        <ul class="legend">
          <li><i class="fill mean"></i>${format.text("mean")}</li>
          <li><i class="stroke"></i>${format.text("peak")}</li>
        </ul>
        <span>${length}</span>
      </div>`;
  }

  static override styles = [
    cardStyles,
    plotStyles,
    css`
      .panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr)); gap: 16px 24px; }
      .week { display: grid; grid-template-columns: auto 1fr; gap: 2px 8px; align-items: center; }
      .hours { display: flex; gap: 1px; height: 20px; direction: ltr; }
      .hours i { flex: 1; display: flex; align-items: end; overflow: hidden; border-radius: 2px; background: var(--faint); }
      .hours i::before {
        content: "";
        flex: 1;
        height: calc(var(--share) * 100%);
        background: var(--color);
        box-shadow: 0 0 0 20px color-mix(in srgb, var(--color) calc(var(--share) * 60%), transparent);
      }
      .hour-names { grid-column: 2; display: flex; direction: ltr; }
      .hour-names span { flex: 1; }
      .profile { position: relative; flex: 1; min-height: 88px; border-bottom: 1px solid var(--divider-color); }
      .facts { padding-inline-start: 18px; }
      .facts li + li { margin-top: 4px; }
      .facts ::marker { color: var(--color); }
      .mean { opacity: 0.4; }
      .ends { justify-content: space-between; }
    `,
  ];
}
