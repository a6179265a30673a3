import io
from xml.etree import ElementTree

import pytest
from matplotlib.figure import Figure
from matplotlib.image import imread

from results.ownership import Origin
from results.views.plots.style import new_figure, save_figure
from results.views.seals import picture_origins

each_format = pytest.mark.parametrize("format", ["png", "svg", "pdf"])


def origin(path):
    return picture_origins([path])[path]


@each_format
def test_a_figure_is_ours_until_it_is_changed(tmp_path, format):
    save_figure(new_figure(), path := tmp_path / f"plan.{format}")
    assert origin(path) is Origin.OURS
    content = path.read_bytes()
    for edited in (content.replace(b"Matplotlib", b"matplotlib"), content + b"a comment"):
        path.write_bytes(edited)
        assert origin(path) is Origin.EDITED


@each_format
def test_a_figure_without_a_seal_is_likely_ours_only_at_our_width(tmp_path, format):
    path = tmp_path / f"plan.{format}"
    Figure(figsize=(6.7, 3)).savefig(path, dpi=75)
    assert origin(path) is Origin.LIKELY
    Figure().savefig(path)
    assert origin(path) is Origin.FOREIGN


def test_a_seal_changes_no_picture(tmp_path):
    figure = new_figure(title="Plan")
    save_figure(figure, plain := io.BytesIO(), "png")
    for name in ("plan.png", "plan.svg"):
        save_figure(figure, tmp_path / name)
    assert (imread(tmp_path / "plan.png") == imread(io.BytesIO(plain.getvalue()))).all()
    assert ElementTree.parse(tmp_path / "plan.svg").getroot().tag.endswith("svg")
