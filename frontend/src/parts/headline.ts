// The figures above the plan.
import { html, nothing } from "lit";
import type { Format } from "../format";
import { type Appliance, type Home, isBuffer, plannedCost, scheduleOf, sum } from "../home";
import type { View } from "../view";
import { figure } from "./basics";
import { nextChange, nextStep } from "./sentences";

function next(appliances: Appliance[], { format, now }: View) {
  const [first] = appliances
    .flatMap((each) => {
      const change = nextChange(each, format, now);
      return change ? { name: each.name, ...change } : [];
    })
    .sort((a, b) => a.at - b.at);
  if (first) return figure(format.text("next"), first.name, first.words, "next");
  const busy = appliances.find(
    ({ run, store }) =>
      run?.blocks.length || (store?.modes ?? store?.blocks)?.some(({ end }) => end > now),
  );
  return busy
    ? figure(format.text("now"), busy.name, nextStep(busy, format), "next")
    : figure(
        format.text("next"),
        format.text("nothing_planned"),
        format.text("tap_to_plan"),
        "next",
      );
}

// Apart from the cost: a battery also feeds the rest of the home, which that cost leaves out.
function buffers(home: Home, format: Format) {
  const appliances = home.appliances.filter(isBuffer);
  const [first, second] = appliances;
  if (!first) return nothing;
  return figure(
    second ? format.text("battery_figure") : first.name,
    format.money(plannedCost({ appliances })),
    format.text("in_all", { amount: format.money(plannedCost(home)) }),
    "buffers",
  );
}

export function headline(home: Home, view: View) {
  const { appliances, savings } = home;
  const { format } = view;
  const users = appliances.filter((each) => !isBuffer(each));
  return html`<dl class="figures headline">
    ${next(appliances, view)}
    ${figure(
      format.text("cost"),
      format.money(plannedCost({ appliances: users })),
      format.energy(sum(users.map((each) => scheduleOf(each)?.energy ?? 0))),
    )}
    ${buffers(home, format)}
    ${figure(
      format.text("saving"),
      format.money(sum(appliances.map(({ run }) => run?.saving ?? 0))),
      format.text("so_far", { amount: format.money(savings ?? 0) }),
    )}
  </dl>`;
}
