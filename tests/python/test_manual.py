import doctest
import re

import matplotlib
import pytest
from support import CHECKOUT


@pytest.mark.parametrize("page, pictures", [("README.md", []), ("docs/python.md", ["coloring.png", "success.png"])])
def test_the_examples_print_and_draw_what_the_page_shows(page, pictures, tmp_path, monkeypatch):
    matplotlib.use("agg")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```pycon\n(.*?)```", (CHECKOUT / page).read_text(encoding="utf-8"), re.DOTALL)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted > 0 and failed == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == pictures
