"""Hull files as CAD programs, slicers and plan books really give them."""

import json
import struct
import zipfile

import numpy as np
import pytest
import trimesh
from boats import BEAM, LENGTH, boat
from pytest import approx

import planing

INCH = 0.0254
SPACES = (
    'xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02" '
    'xmlns:p="http://schemas.microsoft.com/3dmanufacturing/production/2015/06"'
)


def assert_is_the_boat(hull):
    assert (hull.length, hull.beam) == approx((LENGTH, BEAM), rel=0.006)


def body(number, triangles, name=""):
    points = "".join(f'<vertex x="{x}" y="{y}" z="{z}"/>' for x, y, z in triangles.reshape(-1, 3))
    corners = range(0, 3 * len(triangles), 3)
    faces = "".join(f'<triangle v1="{n}" v2="{n + 1}" v3="{n + 2}"/>' for n in corners)
    mesh = f"<mesh><vertices>{points}</vertices><triangles>{faces}</triangles></mesh>"
    return f'<object id="{number}" {name}>{mesh}</object>'


def assembly(number, part, name=""):
    return f'<object id="{number}" {name}><components><component {part}/></components></object>'


def model(unit, objects, built):
    items = "".join(f'<item objectid="{number}"/>' for number in built)
    return f"<model {unit} {SPACES}><resources>{objects}</resources><build>{items}</build></model>"


IN_INCHES = boat(stations=30) / INCH
CLEAT = trimesh.creation.box((4, 4, 2)).triangles + np.array([99, 0, 52])
PACKAGES = {
    "spaces around its unit": {"3D/3dmodel.model": model("unit = 'inch'", body(1, IN_INCHES), [1])},
    "a part before the root": {
        "3D/Objects/o.model": model("", body(1, IN_INCHES), []),
        "3D/3dmodel.model": model(
            'unit="inch"', assembly(2, 'p:path="/3D/Objects/o.model" objectid="1"'), [2]
        ),
    },
    "two bodies of one name": {
        "3D/3dmodel.model": model(
            'unit="inch"',
            body(1, IN_INCHES, 'name="body1"')
            + assembly(2, 'objectid="1"', 'name="Boat(Hull)"')
            + body(3, CLEAT, 'name="body2"')
            + assembly(4, 'objectid="3"', 'name="Boat(Cleat)"'),
            [2, 4],
        )
    },
}


@pytest.mark.parametrize("name", PACKAGES)
def test_a_3mf(name, tmp_path):
    pytest.importorskip("lxml")
    pytest.importorskip("networkx")
    with zipfile.ZipFile(path := tmp_path / "boat.3mf", "w") as package:
        for part, text in PACKAGES[name].items():
            package.writestr(part, text)
    assert_is_the_boat(planing.read_hull(path))


def test_a_step_file_that_is_cut_short_prints_nothing(tmp_path, capfd):
    pytest.importorskip("cascadio")
    (path := tmp_path / "boat.step").write_text("ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n#1=DIRE")
    with pytest.raises(planing.InputError, match="cut short"):
        planing.read_hull(path)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("kind", ["off", "ply"])
def test_a_remark_in_latin_1(kind, tmp_path):
    mesh = trimesh.Trimesh(**trimesh.triangles.to_kwargs(boat()))
    mesh.export(path := tmp_path / f"boat.{kind}")
    after, remark = (b"OFF\n", b"# \xe9\n") if kind == "off" else (b"1.0\n", b"comment \xe9\n")
    path.write_bytes(path.read_bytes().replace(after, after + remark, 1))
    assert_is_the_boat(planing.read_hull(path, unit="m"))


def test_draco_is_named_and_nothing_is_logged(tmp_path, caplog):
    draco = "KHR_draco_mesh_compression"
    packed = {draco: {"bufferView": 0, "attributes": {"POSITION": 0}}}
    primitive = {"attributes": {"POSITION": 0}, "indices": 1, "extensions": packed}
    scene = {
        "asset": {"version": "2.0"},
        "extensionsRequired": [draco],
        "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [primitive]}],
        "accessors": [
            {"componentType": 5126, "count": 6, "type": "VEC3"},
            {"componentType": 5125, "count": 6, "type": "SCALAR"},
        ],
        "bufferViews": [{"buffer": 0, "byteLength": 4}],
        "buffers": [{"byteLength": 4}],
    }
    text = json.dumps(scene).encode().ljust(1024)
    chunks = struct.pack("<I4s", 1024, b"JSON") + text + struct.pack("<I4s4x", 4, b"BIN\0")
    (path := tmp_path / "boat.glb").write_bytes(
        struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks
    )
    with pytest.raises(planing.InputError, match="compressed by Draco"):
        planing.read_hull(path)
    assert not caplog.records


def test_rhino_in_decimeters_with_a_subd(tmp_path):
    rhino = pytest.importorskip("rhino3dm")
    drawing, mesh = rhino.File3dm(), rhino.Mesh()
    drawing.Settings.ModelUnitSystem = rhino.UnitSystem.Decimeters
    drawing.Objects.Add(rhino.SubD(), None)
    drawing.Write(str(path := tmp_path / "boat.3dm"))
    with pytest.raises(planing.InputError, match="1 SubD object"):
        planing.read_hull(path)
    for number, triangle in enumerate(10 * boat(stations=30)):
        for corner in triangle:
            mesh.Vertices.Add(*corner)
        mesh.Faces.AddFace(3 * number, 3 * number + 1, 3 * number + 2)
    drawing.Objects.AddMesh(mesh)
    drawing.Write(str(path))
    hull = planing.read_hull(path)
    assert_is_the_boat(hull)
    assert "SubD" in hull.lines.doubts[0]


LINES = """height,chine,0-6-0,0-6-0,0-6-4,0-8-0,1-0-0,1-5-0
,keel,0-0-0,0-0-0,0-0-0,0-0-2,0-3-0,1-4-0
half-breadth,chine,2-3-0,2-4-0,2-4-0,2-1-0,1-3-0,0-0-4
"""
NOTE = '"# Stations are 36"" apart",,,,,,,'


@pytest.mark.parametrize(
    ("top", "footer", "inches"),
    [
        ("axis,name,5,4,3,2,1,0\nlength,station,0-0-0,3-0-0,6-0-0,9-0-0,12-0-0,14-0-0", "", 168),
        ("axis,name,transom,4,3,2,1,stem\nlength,station,0,36,72,108,144,180", NOTE, 180),
        (",station,0,36,72,108,144,180", NOTE, 180),
        (",station,0,1,2,3,4,5", NOTE, 180),
    ],
)
def test_a_row_of_lengths_places_the_stations(top, footer, inches, tmp_path):
    (path := tmp_path / "plan.csv").write_text(f"{top}\n{LINES}{footer}")
    hull = planing.read_hull(path)
    assert (hull.length / INCH, hull.beam / INCH) == approx((inches, 56), abs=0.01)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.csv", "x,keel z,chine z,chine y\n0,0,.2,.8\n2,0,.2,.8\n4,.15,.45,.4\n4.6,.55,x,x"),
        (
            "a.md",
            "| x | Keel z | Chine z | Chine y |\n|---|:--|--:|---|\n| 0 | 0 | .2 | .8 |\n"
            "| 2 | 0 | .2 | .8 |\n| 4 | .15 | .45 | .4 |\n| 4.6 | .55 | .55 | 0 |",
        ),
    ],
)
def test_a_cross_for_a_gap_and_a_table_in_markdown(name, text, tmp_path):
    (path := tmp_path / name).write_text(text)
    lines = planing.read_hull(path, unit="m").lines
    assert lines.half_beam == approx([0.8, 0.8, 0.4, 0])
    assert np.degrees(lines.at(0.0).deadrise) == approx(np.degrees(np.arctan(0.2 / 0.8)))
