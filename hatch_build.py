"""Gather the framework and every plugin into the bundle."""

import tempfile
import tomllib
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface
from packaging.requirements import Requirement


def members(root: str) -> list[Path]:
    plugins = sorted(Path(root).glob("plugins/*/pyproject.toml"))
    return [Path(root, "framework"), *(path.parent for path in plugins)]


class BundleMetadata(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        projects = [
            tomllib.loads((member / "pyproject.toml").read_text(encoding="utf-8"))["project"]
            for member in members(self.root)
        ]
        inside = {project["name"] for project in projects}
        extras = projects[0]["optional-dependencies"]
        needed = [need for project in projects for need in project["dependencies"]]
        metadata["dependencies"] = sorted(
            {need for need in needed + extras["cli"] if Requirement(need).name not in inside}
        )
        metadata["optional-dependencies"] = extras
        metadata["scripts"] = projects[0]["scripts"]
        groups = metadata["entry-points"] = {}
        for project in projects[1:]:
            for group, entries in project["entry-points"].items():
                groups.setdefault(group, {}).update(entries)


class BundleFiles(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        sources = [member / "src" for member in members(self.root)]
        if version == "editable":
            self.scratch = tempfile.TemporaryDirectory()
            paths = Path(self.scratch.name, "planing.pth")
            paths.write_text("".join(f"{source}\n" for source in sources), encoding="utf-8")
            build_data["force_include_editable"][str(paths)] = paths.name
            return
        for source in sources:
            for marker in source.glob("*/__init__.py"):
                build_data["force_include"][str(marker.parent)] = marker.parent.name
