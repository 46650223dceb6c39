import { showDetails } from "./details.js";
import { showFinder } from "./finder.js";
import { showMap } from "./map.js";
import { showOverview } from "./overview.js";
import { chooseFromAddress, chooseRoute } from "./selection.js";
import { showSheets } from "./sheets.js";
import { showTimeline } from "./timeline.js";

chooseFromAddress();
showOverview();
showMap();
showDetails();
showTimeline();
showSheets();
showFinder();

addEventListener("hashchange", chooseFromAddress);
addEventListener("keydown", (event) => event.key === "Escape" && chooseRoute(undefined));
