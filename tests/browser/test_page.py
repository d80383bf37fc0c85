"""The page that steps through a run, in headless Chromium."""
import json
import os
import re
from pathlib import Path
from xml.etree import ElementTree

from harness import FACTORIAL, rcfcc, save
from pictures import Arrow, Box, check_geometry, overlap, points_of, random_cases, stretch
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

COUNT = "{rec {número {fun {n} {if0 n 0 {+ 1 {número {- n 1}}}}}} {número 2}}"
FIB = "{rec {fib {fun {n} {if {< n 2} n {+ {fib {- n 1}} {fib {- n 2}}}}}} {fib %d}}"


class Page:
    def __init__(self, browser, text, *flags, name="prog.rcfae", statuses=(0,)):
        assert rcfcc("--diagram=page.html", *flags, save(text, name)).returncode in statuses
        self.browser = browser
        browser.get(Path("page.html").resolve().as_uri())

    def __getitem__(self, selector):
        return self.browser.find_element("css selector", selector)

    def text(self, selector):
        return self[selector].get_attribute("textContent")

    def labels(self, selector):
        return sorted(self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(box => box.querySelector('text').textContent)",
            selector))

    def press(self, *keys):
        self["body"].send_keys(*keys)
        return self.text("#note")

    def step(self):
        return int(self.text("#count").split()[1])

    def in_view(self):
        """The labels of the boxes that are wholly on the screen, and the size of their text."""
        return self.browser.execute_script("""
            const pane = document.querySelector('main').getBoundingClientRect();
            const inside = ({left, right, top, bottom}) =>
                left >= pane.left && right <= pane.right && top >= pane.top && bottom <= pane.bottom;
            return [[...document.querySelectorAll('.box')].filter(box => inside(box.getBoundingClientRect()))
                        .map(box => box.querySelector('text').textContent),
                    13 * document.getElementById('world').getCTM().a]""")


def test_buttons_keys_and_slider(browser):
    page = Page(browser, COUNT)
    assert (page.step(), page.labels(".box")) == (0, ["empty environment"])
    page["#forward"].click()
    page.press(Keys.RIGHT, Keys.RIGHT, Keys.LEFT)
    assert (page.step(), page["#source mark"].text) == (2, "{fun {n} {if0 n 0 {+ 1 {número {- n 1}}}}}")
    page["#slider"].click()
    assert page.step() > 10
    page["#last"].click()
    assert (page["#note"].text, page.text("#output")) == ("the end; the answer is 2", "2\n")


def test_constants_are_passed_by_and_steps_keep_their_numbers(browser):
    page = Page(browser, "{+ 1 {* 2 3}}")
    assert [page.press(Keys.RIGHT) for _ in range(3)] == [
        "evaluate {+ 1 {* 2 3}}", "evaluate {* 2 3}", "{* 2 3} gives 6"]
    rcfcc("--diagram=d.json", f"--step={page.step()}", "prog.rcfae")
    assert json.loads(Path("d.json").read_text())["note"] == page.text("#note")
    page["#every"].click()
    assert page.press(Keys.LEFT) == "3 gives 3"


def test_next_call_over_and_out(browser):
    page = Page(browser, FACTORIAL)
    assert page.press(Keys.DOWN * 3) == "call {fac 3}"
    assert (page.text("#pending"), page.text("#calls")) == ("{* 5 {* 4 \u25a1}}", "{fac 3}{fac 4}{fac 5}")
    assert page.labels(".current") == ["E4"]
    assert page.press("o").endswith("returns 6") and "returns 6" in page.text(".current")
    assert page.press(Keys.UP).endswith("returns 24") and page.labels(".current") == ["E3"]
    assert page.press(Keys.HOME, Keys.DOWN * 2, Keys.RIGHT, Keys.UP).endswith("returns 24")


def test_lookup_lights_its_path(browser):
    page = Page(browser, "{with {a 1} {with {{b 2} {c 3}} {with {d 4} c}}}")
    assert page.press(Keys.END, Keys.LEFT) == "c gives 3"
    assert (page.labels(".box.searched"), page.text("#lookup")) == (["E2", "E3"], "looks in E3 \u2192 E2")
    assert len(browser.find_elements("css selector", "#lit path")) == 1
    assert page[".found"].get_attribute("y") == "40"  # the second binding
    page = Page(browser, "{with {f {fun {n} {f n}}} {f 1}}", statuses=[1])
    page.press(Keys.END)
    assert page.labels(".box.searched") == ["E2", "empty environment"]


def test_output_so_far(browser):
    page = Page(browser, 'let f x = print_string x;; f "a"; f "é"; f "c"', name="prog.ml")
    page.press(Keys.DOWN * 3)
    assert page.text("#output") == "aé"


def test_small_run_is_all_in_view_and_a_long_one_is_followed(browser):
    page = Page(browser, FACTORIAL)
    page.press(Keys.END)
    shown, size = page.in_view()
    assert len(shown) == 9 and size >= 11
    page = Page(browser, FIB % 10, "--step=10")
    for keys in "", Keys.DOWN * 9, Keys.DOWN * 20, Keys.DOWN * 30:
        page.press(keys)
        shown, size = page.in_view()
        assert {*page.labels(".current"), "E1"} <= set(shown) and size >= 8


def test_zoom_and_pan(browser):
    page = Page(browser, FACTORIAL, "--step=30")
    _, size = page.in_view()
    page.press("+", Keys.RIGHT)
    assert page.in_view()[1] > 1.2 * size
    before = page[".box"].rect
    ActionChains(browser).drag_and_drop_by_offset(page["#picture"], 30, 20).perform()
    page.press(Keys.SHIFT, Keys.RIGHT)
    assert (round(page[".box"].rect["x"] - before["x"]), round(page[".box"].rect["y"] - before["y"])) == (-30, 20)
    page.press("0")
    assert len(page.in_view()[0]) == len(page.labels(".box"))


def test_boxes_glide_when_they_must_move(browser):
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": []})
    Page(browser, FACTORIAL)
    assert browser.execute_script("""
        const box = () => [...document.querySelectorAll('.box')].find(box => box.textContent.startsWith('E2'));
        document.getElementById('next-call').click();
        box().getBoundingClientRect();
        document.getElementById('next-call').click();
        return box().getAnimations().map(animation => animation.transitionProperty)""").count("transform") == 1


def test_long_run_stays_small(browser):
    page = Page(browser, FIB % 15)
    assert Path("page.html").stat().st_size < 2_000_000
    assert page.press(Keys.END) == "the end; the answer is 610"
    assert len(browser.find_elements("css selector", "#world *")) < 400


def test_saves_the_step_as_svg(browser):
    page = Page(browser, COUNT)
    browser.execute_cdp_cmd("Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": os.getcwd()})
    page["#next-call"].click()
    page["#save"].click()
    saved = Path(f"step-{page.step()}.svg")
    WebDriverWait(browser, 30).until(lambda _: saved.exists() and saved.stat().st_size)
    boxes = [group for group in ElementTree.parse(saved).iter() if "box" in group.get("class", "")]
    assert len({box.get("transform") for box in boxes}) == 4 and "rgb(255, 217, 102)" in saved.read_text()


def test_markup_stays_text(browser):
    text = '{with {<b> "</script><b>\\\\@RUN@<!--"} <b>}'
    page = Page(browser, text)
    page["#last"].click()
    assert page.text("#source") == text
    assert '<b>"</script><b>\\\\@RUN@<!--"' in page.text("#boxes")
    assert browser.find_elements("css selector", "b") == []


SCENES = """
    const scenes = [], slider = document.getElementById('slider');
    for (let part = 1; part <= 6; part++) {
      slider.value = Math.floor(slider.max * part / 6);
      slider.dispatchEvent(new Event('input'));
      const attribute = (group, tag, name) => group.querySelector(tag).getAttribute(name);
      scenes.push([
        [...document.querySelectorAll('.box')].map(
            box => [box.style.transform, attribute(box, 'rect', 'width'), attribute(box, 'rect', 'height')]),
        [...document.querySelectorAll('#arrows .arrow')].map(arrow => [
            arrow.style.transform, attribute(arrow, 'path', 'd'), attribute(arrow, 'polygon', 'points')])]);
    }
    return scenes"""


def check_scene(placed_boxes, placed_arrows):
    def corner(transform):
        return map(int, re.findall(r"\d+", transform))

    def box_at(point):
        return next(name for name, box in boxes.items() if overlap(box, stretch(point, point)))

    boxes, arrows = {}, []
    for transform, width, height in placed_boxes:
        x, y = corner(transform)
        boxes[len(boxes)] = Box("box", x, y, x + int(width), y + int(height), [])
    for transform, path, tip in placed_arrows:
        x, y = corner(transform)
        points = [(x + across, y + down) for across, down in points_of(path, tip)]
        arrows.append(Arrow("arrow", box_at(points[0]), box_at(points[-1]), points))
    check_geometry(10 ** 9, 10 ** 9, boxes, arrows)


def test_geometry_of_random_programs(browser):
    for seed in 0, 2:
        for extension, text, flags in random_cases(seed):
            Page(browser, text, *flags, "--max-steps=600", name=f"seed{seed}.{extension}", statuses=(0, 1))
            for scene in browser.execute_script(SCENES):
                check_scene(*scene)
