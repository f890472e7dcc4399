// Times how long reports take to open in headless Chromium, until the map is drawn: node bench/open.js REPORT.html...
import { existsSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { median } from "d3";
import { chromium } from "playwright-core";

const VISITS = 5;

async function secondsToOpen(browser, file) {
  const page = await browser.newPage({ offline: true, viewport: { width: 1360, height: 820 } });
  const tools = await page.context().newCDPSession(page);
  await tools.send("Performance.enable");
  await page.goto(pathToFileURL(file).href, { waitUntil: "commit" });
  const drawn = await page.waitForFunction(
    () => globalThis.document.querySelector(".map[aria-busy=false]") && performance.now(),
  );
  const milliseconds = await drawn.jsonValue();
  const { metrics } = await tools.send("Performance.getMetrics");
  await page.close();
  return { clock: milliseconds / 1000, processor: metrics.find(({ name }) => name === "ProcessTime").value };
}

const executablePath = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);
if (!executablePath) throw new Error("There is no chromium on the PATH.");
const browser = await chromium.launch({
  executablePath,
  args: ["--disable-background-networking", "--disable-component-update"],
});
try {
  console.log("| Report | MB | Seconds | Slowest | The page's processor seconds |\n|---|--:|--:|--:|--:|");
  for (const file of process.argv.slice(2)) {
    const times = [];
    while (times.length < VISITS) times.push(await secondsToOpen(browser, file));
    const [clock, processor] = [times.map((time) => time.clock), times.map((time) => time.processor)];
    const figures = [statSync(file).size / 1e6, median(clock), Math.max(...clock), median(processor)];
    console.log(`| ${file} | ${figures.map((figure) => figure.toFixed(1)).join(" | ")} |`);
  }
} finally {
  await browser.close();
}
