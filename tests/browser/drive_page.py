"""drive_page.py PAGE NAME DIR: uses a page in headless Chromium, and saves screenshots in DIR.

The page must be of several timed frames, the worst of which is called NAME.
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
        return [float(cell.text) for cell in find("#ranking td:nth-child(6)")]

    assert len(ssim_column()) == len(find(".heat td")) == len(find("#cost circle")) > 4
    for descending in False, True:
        find("#ranking th:nth-child(6) button")[0].click()
        assert ssim_column() == sorted(ssim_column(), reverse=descending)
    assert len(find("#sequence-table tbody tr")) == len(find("#frame option")) > 1
    assert len(find("#sequence polyline")) >= 3
    cell = find(".heat td")[0]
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
    changes_picture(find("#show-error")[0].click)
    changes_picture(find("#fit")[0].click)
    find("#viewer-section")[0].screenshot(str(SHOTS / "errors.png"))
    changes_picture(lambda: Select(find("#frame")[0]).select_by_index(1))


options = webdriver.ChromeOptions()
for flag in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1280,1100",
             "--disable-background-networking",
             "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost"):
    options.add_argument(flag)
options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
SHOTS.mkdir(parents=True, exist_ok=True)
with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as browser:
    browser.get(PAGE.as_uri())
    picture()
    browser.set_window_size(1280, browser.execute_script("return document.body.scrollHeight") + 200)
    browser.save_screenshot(str(SHOTS / "page.png"))
    check_names_stay_text()
    check_tables()
    check_viewer()
    problems = browser.get_log("browser")
    assert not problems, problems
