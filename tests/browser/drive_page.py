"""drive_page.py PAGE NAME DIR: uses a page in headless Chromium, and saves screenshots in DIR.

The page must be of several timed frames with every score, one of which is called NAME. Beside it
lie compare.html, of a failed comparison; merged.html, whose captures are gone; blind.html, ranked
by the blind score; and advice.html, from `recommend` on noisy frames with the shader <b>mine.glsl.
"""
import shutil
import sys
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

PAGE, NAME, SHOTS = Path(sys.argv[1]).resolve(), sys.argv[2], Path(sys.argv[3])


def find(selector):
    return browser.find_elements(By.CSS_SELECTOR, selector)


def picture():
    WebDriverWait(browser, 30).until(lambda _: find("#canvas[data-ready]"))
    return browser.execute_script("return document.getElementById('canvas').toDataURL()")


def changes_picture(action):
    before = picture()
    action()
    assert picture() != before


def check_names_stay_text():
    assert NAME in [option.get_attribute("textContent") for option in find("#frame option")]
    assert browser.title == "halfres report" and not find("img")
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0


def check_tables():
    def ssim_column():
        return [float(cell.text) for cell in find(f"#ranking td:nth-child({column})")]

    column = 1 + [heading.text[:4] for heading in find("#ranking th")].index("SSIM")
    for plot in "cost", "fetches", "stability":
        assert len(ssim_column()) == len(find(".heat td")) == len(find(f"#{plot} circle")) > 4
    for descending in False, True:
        find(f"#ranking th:nth-child({column}) button")[0].click()
        assert ssim_column() == sorted(ssim_column(), reverse=descending)
    assert len(find("#sequence-table tbody tr")) == len(find("#frame option")) > 1
    assert len(find("#sequence polyline")) >= 3
    cell = find(".heat td")[-1]
    changes_picture(cell.click)
    assert find("#left-tag")[0].text.startswith(cell.get_attribute("title"))


def check_viewer():
    canvas = find("#canvas")[0]
    changes_picture(lambda: ActionChains(browser).drag_and_drop_by_offset(canvas, 200, 0).perform())
    assert int(find("#wipe")[0].get_attribute("value")) > 600
    changes_picture(lambda: Select(find("#right")[0]).select_by_index(1))
    changes_picture(find("#worst")[0].click)
    assert find("#zoom")[0].text == "800%"
    # At eight times, sharp pixels change value only every eighth column.
    columns = browser.execute_script("""
        const row = arguments[0].getContext('2d').getImageData(0, 300, 500, 1).data;
        return [...Array(500).keys()].filter((x) => x && row[4 * x] !== row[4 * x - 4]);
        """, canvas)
    assert len({x % 8 for x in columns}) == 1, columns
    find("#viewer-section")[0].screenshot(str(SHOTS / "zoomed.png"))
    changes_picture(find("#fit")[0].click)
    for mode in "error", "signed", "shimmer", "flip", "depth", "normals":
        changes_picture(lambda: Select(find("#mode")[0]).select_by_value(mode))
        find("#viewer-section")[0].screenshot(str(SHOTS / f"{mode}.png"))
    changes_picture(lambda: Select(find("#frame")[0]).select_by_index(1))


def check_keys_and_address():
    Select(find("#mode")[0]).select_by_value("picture")
    for key in "1xe":
        changes_picture(ActionChains(browser).send_keys(key).perform)
    before = picture()
    browser.refresh()
    assert picture() == before


def check_loop():
    looped = [option for option in find("#left option") if option.text.endswith("↻")]
    looped[0].click()
    Select(find("#mode")[0]).select_by_value("loop")
    ActionChains(browser).send_keys("1").perform()
    first = picture()
    WebDriverWait(browser, 30, 0.05).until(lambda _: picture() != first)


def open_page(path, width=1280):
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", dict(
        width=width, height=1100, deviceScaleFactor=1, mobile=False))
    browser.get("about:blank")
    browser.get(path.as_uri())
    picture()
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", dict(
        width=width, height=browser.execute_script("return document.body.scrollHeight") + 40,
        deviceScaleFactor=1, mobile=False))
    assert browser.execute_script("return document.documentElement.scrollWidth") <= width
    browser.save_screenshot(str(SHOTS / f"{path.stem}-{width}.png"))


def check_other_pages():
    open_page(PAGE, 420)
    open_page(PAGE.with_name("compare.html"))
    WebDriverWait(browser, 30).until(lambda _: len(find("#overview canvas")) == 3)
    assert find("#verdict")[0].text == "Failed" and find("#right-tag")[0].text == "Golden"
    open_page(PAGE.with_name("merged.html"))
    assert "no reference" in find("#viewer-note")[0].text
    open_page(PAGE.with_name("blind.html"))
    assert "blur plane" in find("#highlights")[0].text
    assert "Blind PSNR in dB" in find("#stability")[0].get_attribute("textContent")


def check_advice():
    open_page(PAGE.with_name("advice.html"), 420)
    open_page(PAGE.with_name("advice.html"))
    cards = find(".highlight")
    assert browser.title == "halfres advice" and not find("img") and len(cards) == 5
    assert "Judged by blind PSNR" in find("#subtitle")[0].text
    assert "your <b>mine.glsl" in cards[-1].text
    assert find("#left-tag")[0].text.startswith("checkerboard + bilateral x2, blur separable")
    middling = cards[2].find_element(By.TAG_NAME, "strong").text
    assert find("#right-tag")[0].text.startswith(middling) and "facet" in middling
    assert browser.execute_script("return [viewer.x, viewer.y]") == \
        browser.execute_script("return viewer.view.results[1].focus")
    assert len(find("#bytes circle")) == len(find("#ranking tbody tr")) > 3
    assert any("middling" in label.text for label in find("#bytes .point-label"))
    assert not find("#heat-section")[0].is_displayed()

    changes_picture(cards[-1].find_element(By.TAG_NAME, "button").click)
    assert "<b>mine" in find("#right-tag")[0].text
    cards[2].find_elements(By.TAG_NAME, "button")[1].click()
    first = picture()
    WebDriverWait(browser, 30, 0.05).until(lambda _: picture() != first)

    command, button = find(".command code")[-1], find(".command button")[-1]
    button.click()
    WebDriverWait(browser, 30).until(lambda _: button.text != "Copy")
    assert browser.execute_script("return String(getSelection())").strip() == command.text
    assert command.text.startswith("halfres export") and "'<b>mine.glsl'" in command.text


options = webdriver.ChromeOptions()
for flag in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1280,1100",
             "--disable-background-networking",
             "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost"):
    options.add_argument(flag)
options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
SHOTS.mkdir(parents=True, exist_ok=True)
with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as browser:
    open_page(PAGE)
    check_names_stay_text()
    check_tables()
    check_viewer()
    check_keys_and_address()
    check_loop()
    check_other_pages()
    check_advice()
    problems = browser.get_log("browser")
    assert not problems, problems
