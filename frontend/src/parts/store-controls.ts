// A store's controls, which are its own entities. Their states are in the user's units already.
import { html, nothing } from "lit";
import type { EntityState } from "../hass";
import { type Appliance, type Control, HOUR, MINUTE } from "../home";
import type { View } from "../view";
import { button } from "./basics";
import { momentOptions, momentsAhead, type Option, picker } from "./picker";

const MOST_NUMBERS = 120;

const platformOf = ({ entity_id }: Control): string => entity_id.split(".")[0] ?? "";

function numberOptions({ state, attributes }: EntityState, { format }: View): Option[] {
  const { min = 0, max = 100, step = 1, unit_of_measurement: unit } = attributes;
  const stride = step * Math.ceil((max - min) / step / MOST_NUMBERS || 1);
  // Limits that were converted to another unit are no longer round.
  const first = Math.ceil(min / stride - 1e-9);
  const values = Array.from({ length: Math.floor(max / stride + 1e-9) - first + 1 }, (_, index) =>
    Number(((first + index) * stride).toFixed(6)),
  );
  return [...new Set([min, ...values, max, Number(state)])]
    .filter(Number.isFinite)
    .sort((a, b) => a - b)
    .map((value) => [`${value}`, format.withUnit(value, unit)]);
}

function momentField(view: View, control: Control, name: string, { state }: EntityState) {
  const { entity_id, withdraw } = control;
  const current = Date.parse(state) || undefined;
  // Under a week, so that the name of a day is enough.
  const moments = [
    ...momentsAhead(view.now, 30 * MINUTE, 48 * HOUR),
    ...momentsAhead(view.now, HOUR, 6 * 24 * HOUR),
  ];
  const unset: Option[] = withdraw || !current ? [["", view.format.text("not_set")]] : [];
  return picker(
    name,
    [...unset, ...momentOptions(view.format, moments, current)],
    current ? new Date(current).toISOString() : "",
    (datetime) => {
      if (datetime) view.set("datetime.set_value", { entity_id, datetime });
      else if (withdraw) view.set("button.press", { entity_id: withdraw });
    },
  );
}

function field(view: View, control: Control, name: string, entity: EntityState) {
  const { entity_id, key } = control;
  const { state, attributes } = entity;
  switch (platformOf(control)) {
    case "select":
      return picker(
        name,
        (attributes.options ?? []).map((each) => [each, view.format.option(key, each)]),
        state,
        (option) => view.set("select.select_option", { entity_id, option }),
      );
    case "number": {
      const isSet = Number.isFinite(Number(state));
      const unset: Option[] = isSet ? [] : [["", view.format.text("not_set")]];
      return picker(
        name,
        [...unset, ...numberOptions(entity, view)],
        isSet ? `${Number(state)}` : "",
        (value) => value && view.set("number.set_value", { entity_id, value: Number(value) }),
      );
    }
    case "datetime":
      return momentField(view, control, name, entity);
    case "switch": {
      const isOn = state === "on";
      const flip = () => view.act(`switch.turn_${isOn ? "off" : "on"}`, { entity_id });
      return html`<button
        class="line switch" role="switch" aria-checked=${isOn} aria-disabled=${view.busy} @click=${flip}
      ><span class="grow">${name}</span><i></i></button>`;
    }
    default:
      return nothing;
  }
}

/** Returns its buttons, the first of them in `look`, and then its fields. */
export function storeControls(view: View, appliance: Appliance, look: string) {
  const usable = (appliance.store?.controls ?? []).flatMap((control) => {
    const entity = view.states[control.entity_id];
    if (!entity || entity.state === "unavailable") return [];
    const name = view.format.entityName(platformOf(control), control.key);
    return { control, entity, name: name || (entity.attributes.friendly_name ?? control.key) };
  });
  const buttons = usable
    .filter(({ control }) => platformOf(control) === "button")
    .map(({ control: { entity_id }, name }, place) => {
      const press = () => view.act("button.press", { entity_id });
      return button(view, name, press, place ? "" : look, `${name}: ${appliance.name}`);
    });
  if (!usable.length) return nothing;
  return html`<div class="line wrap controls" role="group" aria-label=${appliance.name}>
    ${buttons}${usable.map(({ control, name, entity }) => field(view, control, name, entity))}
  </div>`;
}
