"""The page that steps through a run, in headless Chromium."""
import os
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
from harness import rcfcc, succeeded
from selenium import webdriver
from selenium.webdriver import Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.wait import WebDriverWait

COUNT = "{rec {número {fun {n} {if0 n 0 {+ 1 {número {- n 1}}}}}} {número 2}}"


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    options = webdriver.ChromeOptions()
    for flag in ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", "window-size=1400,900",
                 f"user-data-dir={tmp_path_factory.mktemp('profile')}", *["no-sandbox"] * (os.geteuid() == 0)]:
        options.add_argument("--" + flag)
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield driver


class Page:
    def __init__(self, browser, text):
        succeeded(rcfcc("--diagram=page.html", "-e", text))
        self.browser = browser
        browser.get(Path("page.html").resolve().as_uri())

    def __getitem__(self, selector):
        return self.browser.find_element("css selector", selector)

    def step(self):
        return int(self["#count"].text.split()[1])

    def boxes(self):
        """Where each visible box is within the picture."""
        return self.browser.execute_script("""
            return Object.fromEntries([...document.querySelectorAll('.node[visibility=visible]')]
                .map(node => [node.id, [node.getBBox().x, node.getBBox().y]]))""")


def test_buttons_keys_and_slider(browser):
    page = Page(browser, COUNT)
    assert (page.step(), page.boxes()) == (0, {})
    page["#forward"].click()
    page["body"].send_keys(Keys.RIGHT, Keys.RIGHT, Keys.LEFT)
    assert (page.step(), page["mark"].text) == (2, "{fun {n} {if0 n 0 {+ 1 {número {- n 1}}}}}")
    page["#slider"].click()
    assert page.step() > 10
    page["#last"].click()
    assert page["#note"].text == "the end; the answer is 2"
    assert browser.get_log("browser") == []


def test_next_call_and_pending_calls(browser):
    page = Page(browser, COUNT)
    for _ in range(3):
        page["#next-call"].click()
    assert page["#note"].text == "call {número 0}"
    assert page["#calls"].text.splitlines() == ["{número 0}", "{número 1}", "{número 2}"]
    assert page['.node [fill="#ffd966"]'].find_element("xpath", "..").get_attribute("id") == "t4"


def test_diagram_grows_and_nothing_moves(browser):
    page = Page(browser, COUNT)
    seen, values = {}, []
    while not page["#note"].text.startswith("the end"):
        page["#forward"].click()
        assert page.boxes().items() >= seen.items()
        seen = page.boxes()
        values.append(page["#a_f0_0 text"].get_attribute("textContent"))
    assert (len(seen), values[1], values[-1]) == (5, "", "C1")
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []


def test_saves_the_step_as_svg(browser):
    page = Page(browser, COUNT)
    browser.execute_cdp_cmd("Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": os.getcwd()})
    page["#next-call"].click()
    page["#save"].click()
    saved = Path(f"step-{page.step()}.svg")
    WebDriverWait(browser, 30).until(lambda _: saved.exists() and saved.stat().st_size)
    nodes = [group for group in ElementTree.parse(saved).iter() if group.get("class") == "node"]
    assert len(nodes) == 3


def test_markup_stays_text(browser):
    text = '{with {<b> "</script><b>|\\\\@RUN@<!--"} <b>}'
    page = Page(browser, text)
    page["#last"].click()
    assert page["#source"].text == text
    assert page["#a_f0_0 text"].get_attribute("textContent") == '"</script><b>|\\\\@RUN@<!--"'
    assert browser.find_elements("css selector", "b") == []
