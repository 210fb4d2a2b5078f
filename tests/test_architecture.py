import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_the_import_rules_cover_every_plugin():
    rules = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["importlinter"]
    packages = {path.parent.name for path in ROOT.glob("plugins/*/src/*/__init__.py")}
    assert set(rules["root_packages"]) == {"planing", *packages}
    assert set(rules["contracts"][-1]["layers"][0].split(" | ")) == packages
