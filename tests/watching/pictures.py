"""Reads a diagram's SVG back, and checks its geometry."""
import itertools
import re
import unicodedata
from collections import namedtuple
from xml.etree import ElementTree

from random_curly import random_program
from random_eopl import random_eopl_program
from random_ml import course_program
from random_racket import racket_program
from random_semantics import semantics_program

SVG = "{http://www.w3.org/2000/svg}"
Box = namedtuple("Box", "kind left top right bottom texts")
Arrow = namedtuple("Arrow", "kind source target points")


def points_of(path, tip):
    """From the tail to the tip, with the rounded corners made square again."""
    corners = [(int(x), int(y)) for x, y in re.findall(r"Q(-?\d+) (-?\d+)", path)]
    tail = tuple(map(int, re.search(r"L(-?\d+) (-?\d+)$", path).groups()))
    return [tail, *reversed(corners), tuple(map(int, tip.split()[0].split(",")))]


def overlap(a, b):
    return a.left <= b.right and b.left <= a.right and a.top <= b.bottom and b.top <= a.bottom


def stretch(start, end):
    (left, right), (top, bottom) = map(sorted, zip(start, end))
    return Box("line", left, top, right, bottom, [])


def check_geometry(width, height, boxes, arrows):
    """No box meets another or the edge, and an arrow touches only the boxes at its ends."""
    for (name, a), (other, b) in itertools.combinations(boxes.items(), 2):
        assert not overlap(a, b), (name, other)
    lines = [(arrow, index, stretch(*ends)) for arrow in arrows
             for index, ends in enumerate(itertools.pairwise(arrow.points))]
    for box in [*boxes.values(), *(line for _, _, line in lines)]:
        assert 0 < box.left and box.right < width and 0 < box.top and box.bottom < height, box
    for arrow, index, line in lines:
        assert (line.left == line.right) != (line.top == line.bottom), arrow
        touched = {name for name, box in boxes.items() if overlap(box, line)}
        ends = [arrow.source] * (index == 0) + [arrow.target] * (index == len(arrow.points) - 2)
        assert touched == set(ends), arrow
    for arrow in arrows:
        (x, y), target = arrow.points[-1], boxes[arrow.target]
        assert x in (target.left, target.right) or y in (target.top, target.bottom), arrow


class Picture:
    def __init__(self, path):
        root = ElementTree.parse(path).getroot()
        self.width, self.height = map(int, root.get("viewBox").split()[2:])
        self.font = int(root.get("font-size"))
        self.captions = [text.text for text in root.findall(SVG + "text")]
        self.boxes, self.arrows = {}, []
        for group in root.findall(SVG + "g"):
            if group.get("id"):
                self.add_box(group)
            else:
                self.arrows.append(Arrow(group.get("class").split()[0], group.get("data-from"), group.get("data-to"),
                                         points_of(group[0].get("d"), group[1].get("points"))))

    def add_box(self, group):
        left, top = map(int, re.findall(r"\d+", group.get("transform")))
        width, height = int(group[0].get("width")), int(group[0].get("height"))
        texts = group.findall(SVG + "text")
        for text in texts:
            columns = sum(2 if unicodedata.east_asian_width(letter) == "W" else 1 for letter in text.text)
            assert 0 < int(text.get("x")) < width - columns * self.font * 0.6, text.text
            assert self.font * 0.75 < int(text.get("y")) < height, text.text
        self.boxes[group.get("id")] = Box(group.get("class"), left, top, left + width, top + height,
                                          [text.text for text in texts])

    def named(self, kind):
        return [name for name, box in self.boxes.items() if box.kind == kind]

    def links(self, kind):
        return {(arrow.source, arrow.target) for arrow in self.arrows if arrow.kind == kind}

    def text_on_a_slide(self):
        """In pixels."""
        return self.font * min(1280 / self.width, 720 / self.height)

    def check(self):
        check_geometry(self.width, self.height, self.boxes, self.arrows)
        root = self.boxes["empty"]
        assert all(root.left <= box.left and root.top <= box.top for box in self.boxes.values())
        frames = {name: parent for name, parent in self.links("parent") if name.startswith("E")}
        for earlier, later in itertools.combinations(sorted(frames, key=lambda name: int(name[1:])), 2):
            a, b = self.boxes[earlier], self.boxes[later]
            starts_column = a.top == root.top and frames[later] != earlier
            if frames[later] in (earlier, frames[earlier]) and not starts_column:
                assert a.bottom < b.top or a.left < b.left, (earlier, later)
        return self


def random_cases(seed):
    """An extension, a program and its flags, for each notation."""
    semantics = ["--pass=value", "--pass=reference", "--pass=need", "--scope=dynamic"][seed % 4]
    return [("rcfae", random_program(seed), []), ("rcfae", semantics_program(seed), [semantics]),
            ("eopl", random_eopl_program(seed, later=True)[0], []), ("ml", course_program(seed), []),
            ("rkt", racket_program(seed), [])]
