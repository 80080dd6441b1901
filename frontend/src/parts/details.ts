// What opens under an appliance's lane.
import { css, html, nothing } from "lit";
import { type Appliance, openRecommendations } from "../home";
import type { View } from "../view";
import { figure } from "./basics";
import { commandButton, commandsFor, movePicker, readyByPicker } from "./controls";
import { advice, trouble } from "./sentences";

export function details(view: View, appliance: Appliance, slot: number, refusal: unknown) {
  const { format } = view;
  const { run } = appliance;
  const [advised] = openRecommendations(appliance);
  const lines = [
    run?.blocks.map((block) => format.span(block)).join(", "),
    run?.reason && run.blocks.length ? `${format.reason(run.reason)}.` : "",
    trouble(run, format),
    advised && advice(advised, format),
    advised && format.text("likely", { chance: format.percent(advised.chance) }),
    appliance.control_off ? format.text("control_off") : "",
  ];
  const figures =
    run?.blocks.length &&
    html`<dl class="figures">
      ${figure(format.text("cost"), format.money(run.cost))}
      ${figure(format.text("saving"), format.money(run.saving))}
      ${figure(format.text("energy"), format.energy(run.energy))}
    </dl>`;
  return html`<section class="details stack" aria-label=${appliance.name}>
    <div class="grow">
      <h3>${appliance.name}</h3>
      ${lines.filter(Boolean).map((line) => html`<p>${line}</p>`)}
    </div>
    ${figures || nothing}
    <div class="line wrap pickers">
      ${readyByPicker(view, appliance)}${movePicker(view, appliance, slot)}
    </div>
    ${refusal}
    <div class="line wrap">
      ${commandsFor(appliance).map((command, place) =>
        commandButton(view, appliance, command, place ? "" : "loud"),
      )}
    </div>
  </section>`;
}

export const detailsStyles = css`
  .details { padding: 12px; border: 1px solid var(--divider-color); border-radius: var(--radius); }
  .details .line:not(:has(*)) { display: none; }
  .pickers { max-width: 400px; }
`;
