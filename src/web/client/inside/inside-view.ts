import { ask } from "../common/api.js";
import type { View, Visit } from "../common/view.js";
import { bytesPanel } from "./bytes-panel.js";
import { lexiconPanel } from "./lexicon-panel.js";
import { PassagePanel } from "./passage-panel.js";

export async function insideView(visit: Visit): Promise<View> {
  const { route, signal } = visit;
  const stats = await ask("stats", {}, signal);
  const title = `Inside ${stats.name}`;
  if (stats.documents === 0) return { title, content: [bytesPanel(stats)] };

  const passage = new PassagePanel(signal);
  await passage.open(route.id, route.at);
  return {
    title,
    content: [bytesPanel(stats), passage.element, lexiconPanel(visit)],
    shown() {
      if (route.id !== undefined) passage.element.scrollIntoView();
    },
    keys: { ArrowLeft: () => passage.turn(-1), ArrowRight: () => passage.turn(1) },
  };
}
