"""The plans and the 3D view, down to a real report in a real browser."""

import json

import browser
import numpy as np
import pytest
import shapely
from matplotlib.figure import Figure
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

import e030ops
from e030ops.report.view import plan_charts, scene_html
from e030ops.report.view.motion import swayed
from e030ops.report.view.projection import _far_to_near
from e030ops.report.view.scene import scene_data
from e030ops.report.view.solids import solids
from tests.buildings import MODELS

MARKUP = "</script><b>$x^$<!--"
FRAME = {
    "format": 1,
    "seismic": {"edition": 2018, "zone": 2, "soil": "S1", "category": "C"},
    "grid": {"x": {"A": 0, "B": 5}, "y": {"1": 0, "2": 4}},
    "storeys": [{"height": 3, "repeat": 2}],
    "materials": {"C210": {"type": "concrete", "fc": 210}},
    "sections": {
        "C": {"type": "column", "b": 0.5, "h": 0.4},
        "V": {"type": "beam", "b": 0.25, "h": 0.5},
        MARKUP: {"type": "solid_slab", "thickness": 0.15},
    },
    "columns": [{"section": "C", "at": "all"}],
    "beams": [{"section": "V", "at": "all"}],
    "slabs": [{"section": MARKUP, "at": "all", "live": 0.2}],
    "pushover": {"directions": ["+x"]},
}


@pytest.fixture(scope="module")
def run():
    return e030ops.run(e030ops.load(FRAME))


def drawn(chart):
    ax = Figure(figsize=chart.size, layout="constrained").add_subplot()
    chart.draw(ax)
    ax.figure.draw_without_rendering()
    return ax


def test_members_have_their_real_volume():
    volumes = dict.fromkeys(("column", "beam", "slab"), 0.0)
    for solid in solids(e030ops.view(FRAME)):
        volumes[solid.kind] += solid.outline.area * (solid.heights[-1] - solid.heights[0])
    by_hand = {"column": 8 * 0.5 * 0.4 * 3, "beam": 4 * (4.5 + 3.6) * 0.25 * 0.5, "slab": 2 * 20 * 0.15}
    assert volumes == pytest.approx(by_hand)


def test_the_still_paints_the_nearest_column_over_its_beams():
    storey = [solid for solid in solids(e030ops.view(FRAME)) if solid.storey == 1 and solid.kind != "slab"]
    order = [solid.part.label for solid in _far_to_near(storey)]
    assert order.index("B-1") > max(order.index("A-1:B-1"), order.index("B-1:B-2"))
    assert order.index("A-2") < min(order.index("A-1:A-2"), order.index("A-2:B-2"))


def test_there_is_one_plan_for_each_distinct_floor():
    titles = [str(chart.title) for chart in plan_charts(e030ops.load(MODELS / "lima_setback.yaml"))]
    assert titles == ["Plan of storeys 1-5", "Plan of storeys 6-7", "Plan of storey 8"]


def test_a_plan_has_its_grid_sections_opening_and_centre():
    hole = {"section": "none", "points": [[2, 1], [3, 1], [3, 3], [2, 3]]}
    (chart,) = plan_charts(e030ops.load(FRAME | {"slabs": [*FRAME["slabs"], hole]}))
    ax = drawn(chart)
    assert {text.get_text() for text in ax.texts} == {"A", "B", "1", "2", "5.00", "4.00", "C", "V", MARKUP}
    assert {"Opening", "Centre of mass (2.50, 2.00)"} <= {text.get_text() for text in ax.get_legend().texts}


def test_a_mode_moves_each_joint_as_the_elastic_model_does(run):
    check = run.check
    for mode in range(3):
        moved = swayed(check.model, check.modes.shapes[:, mode])
        for index, joint in enumerate(check.building.layout.joints):
            rows = check.model.motion(check.model.body_of.get(index), joint.point)
            assert moved[index, :2] == pytest.approx(rows @ check.modes.shapes[:, mode], abs=1e-12)


def test_the_last_frame_has_the_roof_displacement_times_the_stated_factor_and_every_hinge(run):
    data, push = scene_data(run), run.pushovers["+x"]
    shown = data["views"][-1]
    moved = np.reshape(shown["frames"][-1], (-1, 4)) * shown["unit"]
    roof = moved[np.array(data["joints"])[:, 2] == 6, 0]
    assert roof == pytest.approx(push.displacement[-1] * shown["note"].values["factor"], rel=1e-3)
    assert not any(shown["frames"][0])
    states = [int(hinge["states"][-1]) for hinge in shown["hinges"]]
    assert states and np.bincount(states, minlength=7)[1:].tolist() == push.damage.counts[-1, 1:].tolist()


def test_only_members_that_comply_have_a_passing_colour():
    weak = {"type": "beam", "b": 0.25, "h": 0.5, "top": "2 Ø 3/8", "bottom": "2 Ø 3/8", "ties": "3/8@0.10"}
    design = e030ops.design(e030ops.load(FRAME, {"sections.V": weak}))
    shown = scene_data(design)["views"][-1]
    assert design.failing
    for solid, colour in zip(solids(e030ops.view(design.building)), shown["colours"], strict=True):
        passes = solid.kind != "slab" and solid.part not in design.failing
        assert str(shown["legend"][colour][0]).startswith("Up to") == passes


def test_every_kind_of_result_has_a_scene_that_no_name_can_end(run):
    building = run.check.building
    for result in (building, run.check, run.design, run.pushovers["+x"], run, e030ops.compare([building], [2018])):
        html = scene_html(result)
        assert html.count("</script>") == 1 and "<!--" not in html


@pytest.mark.skipif(not browser.find(), reason="Chromium and ChromeDriver are not on the PATH")
def test_the_report_works_offline_in_a_browser(run, tmp_path):
    address = (run.save(tmp_path) / "report.html").as_uri()
    with browser.start() as driver:
        driver.get(address)

        def find(selector):
            return driver.find_element("css selector", f".scene {selector}")

        def picture(selector=".picture"):
            return driver.execute_script("return arguments[0].toDataURL()", find(selector))

        def changes(action):
            before = picture()
            action()
            return WebDriverWait(driver, 30, 0.05).until(lambda _: picture() != before)

        driver.execute_script("arguments[0].scrollIntoView()", find(".controls"))
        ActionChains(driver, 0).move_to_element_with_offset(find(".picture"), 0, -130).perform()
        assert find(".tip").text == f"slab, storey 2: {MARKUP}"
        menu = Select(find("select"))
        for index in range(1, len(menu.options)):
            assert changes(lambda index=index: menu.select_by_index(index))
        assert f"{run.pushovers['+x'].displacement[-1]:.3f} m" in find(".caption").text
        curve = picture(".curve")
        assert changes(lambda: find(".slider").send_keys(Keys.HOME))
        assert "displacement 0.000 m" in find(".caption").text and picture(".curve") != curve
        assert changes(lambda: find(".picture").send_keys("+"))
        assert changes(ActionChains(driver, 0).drag_and_drop_by_offset(find(".picture"), 60, 10).perform)

        assert driver.get_log("browser") == []
        events = [json.loads(entry["message"])["message"] for entry in driver.get_log("performance")]
    requests = [event["params"] for event in events if event["method"] == "Network.requestWillBeSent"]
    asked = {each["request"]["url"] for each in requests if not each["documentURL"].startswith("chrome")}
    assert {url for url in asked if not url.startswith("data:")} == {address}


def test_names_on_narrow_balconies_cover_no_name_and_no_member():
    tips = [[[x, 0], [x, -1.2]] for x in (0, 4, 8)] + [[[8, y], [9.2, y]] for y in (6, 12)]
    balconies = [[[0, 0], [0, -1.2], [8, -1.2], [8, 0]], [[8, 6], [9.2, 6], [9.2, 12], [8, 12]]]
    data = FRAME | {
        "grid": {"x": {"A": 0, "B": 4, "C": 8}, "y": {"1": 0, "2": 6, "3": 12, "4": 18}},
        "sections": FRAME["sections"]
        | {name: FRAME["sections"][like] for name, like in (("VOL25x40", "V"), ("VB15x20", "V"), ("Maciza", MARKUP))},
        "beams": [
            *FRAME["beams"],
            *({"section": "VOL25x40", "points": points} for points in tips),
            {"section": "VB15x20", "points": [[0, -1.2], [8, -1.2]]},
        ],
        "slabs": [*FRAME["slabs"], *({"section": "Maciza", "points": points} for points in balconies)],
    }
    (chart,) = plan_charts(e030ops.load(data))
    ax = drawn(chart)
    names = [text.get_text() for text in ax.texts]
    assert (names.count("VOL25x40"), names.count("VB15x20") > 0, names.count("Maciza")) == (5, True, 3)
    boxes = [shapely.box(*text.get_window_extent().transformed(ax.transData.inverted()).extents) for text in ax.texts]
    members = shapely.union_all([solid.outline for solid in solids(e030ops.view(data)) if solid.kind != "slab"])
    assert shapely.union_all([members, *boxes]).area == pytest.approx(members.area + sum(box.area for box in boxes))
    legend = ax.get_legend()
    gap = legend.get_title().get_window_extent().y0 - max(text.get_window_extent().y1 for text in legend.texts)
    assert gap * 72 / ax.figure.dpi > 6
