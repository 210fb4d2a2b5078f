import runpy
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import planing

EXAMPLE = Path(__file__).parents[2] / "examples" / "openmdao_component.py"


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_component_finds_what_a_grid_does(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = runpy.run_path(str(EXAMPLE))["optimized"]()
    hull, lcg = planing.Hull(length=7.5, beam=2.4, deadrise_deg=18), np.arange(2, 3.3, 0.01)
    weight = {"load": 30e3, "lcg": lcg, "vcg": 0.6}
    grid = planing.estimate(planing.State(hull=hull, water=planing.Water.sea(), speed=13, **weight))
    assert found["trim"] <= 4.5 + 1e-6
    assert found["drag"] == approx(grid.total_drag[grid.trim_deg <= 4.5].min(), rel=2e-3)
