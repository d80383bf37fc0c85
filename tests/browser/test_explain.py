"""The page of --explain, in headless Chromium."""
from pathlib import Path

from harness import rcfcc, succeeded
from selenium.webdriver import ActionChains, Keys

PROGRAM = '{with {é "</script><b>"} {fun {n} {list é {fun {x} {+ {* x 2} n}}}}}'


def open_page(browser):
    succeeded(rcfcc("--explain=page.html", "-e", PROGRAM))
    browser.get(Path("page.html").resolve().as_uri())


def text_of(browser, selector):
    return "".join(part.get_attribute("textContent") for part in browser.find_elements("css selector", selector))


def point_at(browser, pane, text):
    [part] = browser.find_elements("xpath", f"//*[@id='{pane}']/*[starts-with(., '{text}')]")
    browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", part)
    browser.execute_script("arguments[0].dispatchEvent(new MouseEvent('mouseenter'))", part)
    return part


def test_pointing_lights_the_c_and_the_reverse(browser):
    open_page(browser)
    assert text_of(browser, "#source") == PROGRAM and browser.find_elements("css selector", "b") == []
    point_at(browser, "source", "{* x 2}")
    assert text_of(browser, "#c .exact").startswith("rcf_multiply(x, RCF_SMALL(2)")
    assert "multiply(x." in text_of(browser, "#closures .exact")
    point_at(browser, "c", "return rcf_add(")
    assert text_of(browser, "#source .exact") == "{+ {* x 2} n}"
    assert "rcf_multiply" in text_of(browser, "#c .within")


def test_a_held_expression_stays_lit_at_each_level(browser):
    open_page(browser)
    ActionChains(browser).click(point_at(browser, "source", "{* x 2}")).perform()
    browser.find_element("xpath", "//button[.='-O2']").click()
    assert "rcf_multiply(v" in text_of(browser, "#c .exact").lower().replace("small_", "")
    browser.find_element("css selector", "body").send_keys("0")
    assert "rcf_lookup" in text_of(browser, "#c .within")
    assert "free: n" in text_of(browser, "#functions") and "points at the frame" in text_of(browser, "#functions")


def test_keys_go_through_the_expressions(browser):
    open_page(browser)
    seen = []
    for _ in range(9):
        browser.find_element("css selector", "body").send_keys(Keys.RIGHT)
        seen.append(text_of(browser, "#source .exact"))
    assert seen.index("{fun {x} {+ {* x 2} n}}") < seen.index("{+ {* x 2} n}") < seen.index("{* x 2}")
