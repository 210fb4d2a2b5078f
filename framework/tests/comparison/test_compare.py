import json

import numpy as np
import pytest
from pytest import approx
from toy import Toy, state

import planing

TAN = np.tan(np.radians(4))
TOYS = [Toy("low", friction=0.04), Toy("middle"), Toy("high", friction=0.09)]


def test_statistics():
    simulated = Toy("virtual", friction=0.5, basis="simulated table")
    c = planing.compare(
        state(trim_deg=[4, 12], load=1000), [*TOYS, simulated], measured={"drag": [125, 300]}
    )
    middle = 1000 * (TAN + 0.05)
    assert c.consensus.drag == approx([middle, np.nan], nan_ok=True)
    assert c.count.drag.tolist() == [3, 0]
    assert c.spread.drag[0] == approx(50 / middle)
    assert c.deviations["high"].drag[0] == approx(40 / middle)
    assert c.errors["middle"]["drag"][0] == approx(middle / 125 - 1)
    text = " ".join(c.findings())
    assert "Fewer than two methods give a drag in range at 1 of 2 points" in text
    assert "as simulated: virtual" in text


def test_a_gap_is_explained_by_its_component():
    findings = planing.compare(state(trim_deg=4, load=1000), TOYS).findings()
    assert "high's drag is 33% above middle's: +33% from friction." in findings


def test_one_method_has_no_spread():
    c = planing.compare(state(trim_deg=4, load=1000), [Toy()])
    assert np.isnan(c.spread.drag)
    assert "only toy" in c.findings()[0]


def test_the_same_method_twice_keeps_both():
    assert list(planing.compare(state(trim_deg=4, load=1), [Toy(), Toy(slope=2)]).predictions) == [
        "toy",
        "toy (2)",
    ]
    assert list(planing.compare(state(trim_deg=4, load=1), {"a": Toy(), "b": Toy}).predictions) == [
        "a",
        "b",
    ]


@pytest.mark.parametrize(
    ("measured", "message"), [({"darg": 1}, "Did you mean 'drag'"), ({"drag": [1, 2]}, "shape")]
)
def test_bad_measurement(measured, message):
    with pytest.raises(planing.InputError, match=message):
        planing.compare(state(trim_deg=4, load=1), [Toy()], measured=measured)


def test_dict_is_strict_json():
    c = planing.compare(state(trim_deg=[4, 0], load=1000), [Toy()])
    data = json.loads(json.dumps(c.to_dict(), allow_nan=False))
    assert data["predictions"]["toy"]["draft"] == [approx(0.02), None]
    assert data["predictions"]["toy"]["provenance"]["lift"][0]["basis"] == "given"
    assert data["state"]["hull"]["beam"] == 1
    assert (data["versions"]["toy"], data["units"]["moment"]) == ("1", "N m")


def test_data_frame_and_dataset():
    pytest.importorskip("xarray")
    c = planing.compare(state(speed=np.array([[10], [20]]), trim_deg=[3, 4, 5], load=1000), TOYS)
    frame, dataset = c.to_pandas(), c.to_xarray()
    row = frame[(frame.method == "low") & (frame.speed == 20) & (frame.trim_deg == 4)]
    assert row.draft.item() == approx(0.005)
    assert frame.attrs["units"]["drag"] == dataset.drag.attrs["units"] == "N"
    assert dataset.draft.sel(method_name="low", speed=20, trim_deg=4) == approx(0.005)
    lone = planing.evaluate(Toy(), state(trim_deg=4, load=1000))
    assert float(lone.to_xarray().draft) == lone.to_pandas().draft.item() == approx(0.02)


def test_notebook_table_escapes_labels():
    page = planing.compare(state(trim_deg=4, load=1000), {"<b>": Toy()})._repr_html_()
    assert "<th>drag [N]</th>" in page
    assert "<b>" not in page


def test_a_measurement_may_have_gaps():
    c = planing.compare(
        state(speed=[9, 10], trim_deg=4, load=1000), [Toy()], measured={"drag": [np.nan, 100]}
    )
    assert c.errors["toy"].drag == approx([np.nan, 10 * (TAN + 0.05) - 1], nan_ok=True)
