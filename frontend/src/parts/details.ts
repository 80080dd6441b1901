// What opens under an appliance's lane.
import { css, html, nothing } from "lit";
import { type Appliance, type Block, MODES, openRecommendations, type Store } from "../home";
import type { View } from "../view";
import { figure } from "./basics";
import { commandButton, commandsFor, movePicker, readyByPicker } from "./controls";
import { levelRange, ordersOf } from "./lane";
import { advice, trouble } from "./sentences";
import { storeControls } from "./store-controls";
import { storeFigures } from "./store-face";

function frame(appliance: Appliance, lines: unknown[], content: unknown) {
  return html`<section class="details stack" aria-label=${appliance.name}>
    <div class="grow">
      <h3>${appliance.name}</h3>
      ${lines.filter(Boolean).map((line) => html`<p>${line}</p>`)}
    </div>
    ${content}
  </section>`;
}

function storeDetails(view: View, appliance: Appliance, store: Store, refusal: unknown) {
  const { format, now } = view;
  const spans = (blocks: Block[]) =>
    blocks.flatMap((block) => (block.end > now ? format.span(block) : [])).join(", ");
  const orders = ordersOf(appliance);
  const times: [name: string, blocks: Block[]][] = store.modes
    ? MODES.map((mode) => [
        format.text(`mode_${mode}`),
        orders.filter((each) => each.mode === mode),
      ])
    : [
        [format.status("planned"), store.blocks],
        [format.text("discharging"), store.discharges],
      ];
  const lines = [
    format.phrase(store.summary),
    store.detail && format.phrase(store.detail),
    trouble(appliance, format),
    ...times.map(([name, blocks]) => spans(blocks) && `${name}: ${spans(blocks)}`),
    levelRange(appliance, format),
    appliance.control_off && format.text("control_off"),
  ];
  const controls = storeControls(view, appliance, "loud");
  return frame(appliance, lines, html`${storeFigures(store, format)}${refusal}${controls}`);
}

export function details(view: View, appliance: Appliance, slot: number, refusal: unknown) {
  if (appliance.store) return storeDetails(view, appliance, appliance.store, refusal);
  const { format } = view;
  const { run } = appliance;
  const [advised] = openRecommendations(appliance);
  const lines = [
    run?.blocks.map((block) => format.span(block)).join(", "),
    run?.reason && run.blocks.length ? `${format.reason(run.reason)}.` : "",
    trouble(appliance, format),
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
  const content = html`${figures || nothing}
    <div class="line wrap pickers">
      ${readyByPicker(view, appliance)}${movePicker(view, appliance, slot)}
    </div>
    ${refusal}
    <div class="line wrap">
      ${commandsFor(appliance).map((command, place) =>
        commandButton(view, appliance, command, place ? "" : "loud"),
      )}
    </div>`;
  return frame(appliance, lines, content);
}

export const detailsStyles = css`
  .details { padding: 12px; border: 1px solid var(--divider-color); border-radius: var(--radius); }
  .details .line:not(:has(*)) { display: none; }
  .details .controls { max-width: 560px; }
  .pickers { max-width: 400px; }
`;
