"""The manual's Python runs, and its pictures can be drawn."""

import re
import runpy
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]
PAGES = {page: page.read_text() for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}
BLOCK = re.compile(r"^ *```python\n(.*?)^ *```", re.M | re.S)


@pytest.mark.parametrize(
    "page", [page for page, text in PAGES.items() if BLOCK.search(text)], ids=lambda page: page.name
)
@pytest.mark.filterwarnings("ignore:FigureCanvasAgg is non-interactive")
def test_the_blocks_of_a_page_run_in_turn(page, tmp_path, monkeypatch, figures):
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in BLOCK.finditer(PAGES[page]):
        lines_above = "\n" * PAGES[page].count("\n", 0, block.start(1))
        exec(compile(lines_above + block[1], page, "exec"), names)


def test_the_script_draws_the_pictures_that_the_pages_show(tmp_path, figures):
    shown = {name for text in PAGES.values() for name in re.findall(r"images/(\S+\.png)", text)}
    runpy.run_path(ROOT / "docs/images/draw.py")["draw_all"](tmp_path)
    drawn = {picture.name for picture in tmp_path.iterdir()}
    assert shown <= drawn == {picture.name for picture in ROOT.glob("docs/images/*.png")}
