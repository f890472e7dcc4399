import { element } from "./dom.js";
import { showReport } from "./report/page.js";
import style from "./style.css";
import { showSweep } from "./sweep.js";

document.head.append(element("style", style));
const show = document.body.dataset.page === "sweep" ? showSweep : showReport;
show(JSON.parse(document.getElementById("data").textContent));
