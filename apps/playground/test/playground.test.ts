import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { buildDesign, catalogue, designFiles } from "@fftsmith/processors";

const folder = mkdtempSync(join(tmpdir(), "fftsmith-playground-"));
let browser, page, faults;

beforeAll(async () => {
  execFileSync(process.execPath, [fileURLToPath(new URL("../build.mjs", import.meta.url)), folder]);
  const executablePath =
    process.env.CHROMIUM ?? (process.platform === "linux" ? "/usr/bin/chromium" : undefined);
  browser = await chromium.launch(executablePath ? { executablePath } : { channel: "chrome" });
});
afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});
afterEach(async () => {
  expect(faults).toEqual([]);
  await page.context().close();
});

async function settled() {
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(resolve)));
  await page.locator('main[aria-busy="false"]').waitFor();
}

async function open(hash = "", width = 1280) {
  const permissions = ["clipboard-read", "clipboard-write"];
  page = await browser.newPage({ viewport: { width, height: 900 }, permissions });
  page.setDefaultTimeout(90_000);
  faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  await page.goto(pathToFileURL(join(folder, "index.html")).href + hash);
  await settled();
}

async function screenshot(name) {
  const { SCREENSHOTS } = process.env;
  if (SCREENSHOTS)
    await page.screenshot({ path: join(SCREENSHOTS, `${name}.png`), fullPage: true });
}

const figure = (name) => page.locator(`.figures dt:text-is("${name}") + dd`).textContent();

it("shows the default core's stages, spectrum and accuracy", async () => {
  await open();
  expect(await page.locator(".pipeline li").count()).toBe(10);
  expect(await page.locator(".chart img").first().getAttribute("alt")).toBe(
    "Spectrum; peak at bin 113",
  );
  expect(parseFloat(await figure("SQNR"))).toBeGreaterThan(90);
  expect(await page.locator("pre.verilog").textContent()).toContain("module fft1024 (");
  expect(Number(await figure("Estimated xc7 LUTs"))).toBeGreaterThan(1000);
  await screenshot("wide");
});

it("works by keyboard, and gives the zip, command and link of what is set", async () => {
  await open();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.type("64");
  await page.keyboard.press("Enter");
  await settled();
  expect(await page.locator(".pipeline li").count()).toBe(6);

  const downloading = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download zip" }).press("Enter");
  const zip = unzipSync(readFileSync(await (await downloading).path()));
  const texts = Object.entries(zip).map(([path, bytes]) => [path, strFromU8(bytes)]);
  expect(Object.fromEntries(texts)).toEqual(designFiles(buildDesign("fft", { size: 64 })));

  const copied = async (what) => {
    await page.getByRole("button", { name: `Copy ${what}` }).press("Enter");
    await page.getByText(`Copied the ${what}.`).waitFor();
    return page.evaluate(() => navigator.clipboard.readText());
  };
  expect(await copied("command")).toBe("fftsmith generate fft --size 64 -o fft64");
  expect(await copied("link")).toMatch(/#design=fft&size=64&signal=tones$/);
});

it("restores a link on a narrow screen without scrolling sideways", async () => {
  await open("#design=fft&size=256&lanes=2&dsp=false&scaling=scaled&signal=noise", 360);
  expect(await page.getByLabel("--size", { exact: true }).inputValue()).toBe("256");
  expect(await figure("Rate")).toBe("a frame in 128 clocks");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  await screenshot("narrow");
});

it("runs a dropped file, and says what is wrong with a bad one", async () => {
  await open("#design=fft&size=16");
  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await page.dispatchEvent("main", "drop", { dataTransfer });
    await settled();
  };
  await drop("<b>tone.csv", "re,im\n" + "900,0\n0,900\n-900,0\n0,-900\n".repeat(4));
  expect(await page.locator(".chart img").first().getAttribute("alt")).toBe(
    "Spectrum; peak at bin 4",
  );
  expect(await page.getByRole("region", { name: "Signal" }).textContent()).toContain("<b>tone.csv");
  await drop("bad.csv", "1\n2\nthree\n");
  expect(await page.getByRole("alert").textContent()).toMatch(/bad\.csv.*line 3/);
});

it("explains a bad option, and recovers", async () => {
  await open("#design=fft&size=1000");
  expect(await page.getByRole("alert").textContent()).toContain("try 512 or 1024");
  await page.getByLabel("Design", { exact: true }).selectOption("chirp");
  await settled();
  expect(await page.getByRole("alert").count()).toBe(0);
  expect(await page.locator("#design option").allTextContents()).toEqual(
    catalogue.map(({ name }) => name),
  );
  await screenshot("block");
});
