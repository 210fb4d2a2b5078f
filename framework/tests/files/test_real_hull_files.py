"""Files like designers' own: fittings, steps, other formats, and printed offsets."""

import datetime
import gzip
import logging

import numpy as np
import openpyxl
import pytest
import trimesh
from boats import BEAM, LENGTH, boat, lines_at, surface, write_stl
from pytest import approx

import planing

WATER, G, FOOT = planing.Water(density=1000, viscosity=1e-6), 9.80665, 0.3048


def box(x, y, z):
    return trimesh.creation.box(bounds=np.array([x, y, z], float).T).triangles


def read(tmp_path, *parts, **how):
    path = write_stl(tmp_path / "boat.stl", np.concatenate(parts))
    return planing.read_hull(path, unit="m", **how)


def assert_is_the_boat(hull):
    assert (hull.length, hull.beam) == approx((LENGTH, BEAM), rel=0.006)
    assert hull.deadrise_deg == approx(20, abs=0.25)


def holed():
    fine = boat(stations=150, across=8)
    x, y, z = fine.mean(axis=1).T
    return fine[~((abs(x - 3) < 0.06) & (abs(abs(y) - 0.5) < 0.1) & (z < 0.6))]


def spray_rails():
    x = np.linspace(0, LENGTH, 60)
    _, y, chine = lines_at(x)
    rail = surface(np.array([np.column_stack([x, out * y, chine + 0.05]) for out in (1, 1.07)]))
    return np.concatenate([rail, rail * [1, -1, 1]])


FITTED = {
    "a cabin": ([boat(), box((2, 5), (-0.9, 0.9), (1.3, 2.6))], ""),
    "an inner skin": ([boat(deck=False), boat(deck=False) * [0.97, 0.9, 0.9] + [0.1, 0, 0.1]], ""),
    "a stray point": ([boat(), np.full((1, 3, 3), 30.0)], ""),
    "holes": ([holed()], ""),
    "a long platform": ([boat(), box((-1.5, 0), (-1.1, 1.1), (0.65, 0.72))], "bottom ends 1.5 m"),
    "an outboard": ([boat(), box((-0.8, 0), (-0.15, 0.15), (-0.4, 1.7))], "bottom ends"),
    "twin outboards": (
        [boat(), *(box((-0.7, 0), (y - 0.18, y + 0.18), (-0.3, 1.6)) for y in (-0.45, 0.45))],
        "bottom ends",
    ),
    "tubes": (
        [
            boat(),
            *(
                trimesh.creation.cylinder(0.25, segment=[(0, y, 0.75), (6, y, 0.85)]).triangles
                for y in (-1.35, 1.35)
            ),
        ],
        "Tubes",
    ),
    "a skeg": ([boat(), box((1, 3), (-0.02, 0.02), (-0.3, 0.1))], "A skeg 0.3"),
    "rudders and shafts": (
        [
            boat(),
            *(box((0.1, 0.4), (y - 0.02, y + 0.02), (-0.4, 0.2)) for y in (-0.6, 0.6)),
            *(box((0.6, 2.2), (y - 0.02, y + 0.02), (-0.2, -0.16)) for y in (-0.6, 0.6)),
        ],
        "Shafts, rudders",
    ),
    "a low platform": ([boat(), box((-1, 0), (-1.1, 1.1), (0.28, 0.5))], "bottom ends 0.9"),
    "propellers": (
        [boat(), *(box((1, 1.07), (y - 0.25, y + 0.25), (-0.5, 0)) for y in (-0.5, 0.5))],
        "other fittings",
    ),
    "a cradle": (
        [boat(), *(box((x, x + 0.2), (-1.3, 1.3), (-0.3, 0.4)) for x in (1.5, 4.6))],
        "other fittings",
    ),
    "fenders": ([boat(), *(box((x, x + 0.2), (1.3, 1.6), (0.5, 1.1)) for x in (2, 3.9))], ""),
    "a mast taller than the boat is long": ([boat(), box((3, 3.06), (-0.03, 0.03), (1, 11))], ""),
    "a fitting on one side": ([boat(), box((3, 3.2), (1.2, 1.6), (1.0, 1.3))], ""),
}


@pytest.mark.parametrize("name", FITTED)
def test_only_the_bottom_counts(name, tmp_path):
    parts, doubt = FITTED[name]
    hull = read(tmp_path, *parts)
    assert_is_the_boat(hull)
    assert len(hull.lines.doubts) == bool(doubt)
    assert doubt in " ".join(hull.lines.doubts)


@pytest.mark.parametrize(
    ("part", "doubt"),
    [
        (box((-4, 12), (-5, 5), (-0.02, -0.01)), "a stand or the ground"),
        (spray_rails(), "over a rail"),
    ],
)
def test_what_may_pass_for_the_bottom_is_named(part, doubt, tmp_path):
    assert doubt in " ".join(read(tmp_path, boat(), part, up="+z").lines.doubts)


def test_a_propellers_tunnel_is_no_rocker(tmp_path):
    pocketed = boat(across=12)
    x, y, z = pocketed.transpose(2, 0, 1)
    np.maximum(z, np.where(abs(y) < 0.3, 0.25 * (1 - x / 2.4), 0), out=z)
    hull = read(tmp_path, pocketed)
    assert_is_the_boat(hull)
    assert ["tunnel" in each for each in hull.lines.doubts] == [True]


def test_hydrostatics_come_from_the_real_sections(tmp_path):
    """A chine flat a fifth of the width, and flared sides, by the area of each polygon."""
    x, draft = np.linspace(0, LENGTH, 4001), 0.6
    keel, wide, chine = lines_at(x)
    vee = np.clip(draft - keel, 0, chine - keel) ** 2 / (chine - keel + 1e-12) * 0.8 * wide
    above = np.maximum(draft - chine, 0)
    area = vee + above * wide * (2 + 0.12 * above / (1.3 - chine))
    volume = np.trapezoid(area, x)
    hull = read(tmp_path, boat(rail=0.2))
    floating = planing.hydrostatics(
        hull, water=WATER, load=1000 * G * volume, lcg=np.trapezoid(area * x, x) / volume, vcg=0.5
    )
    assert floating.draft == approx(draft, rel=0.005)
    assert floating.trim_deg == approx(0, abs=0.05)


def test_a_hull_that_is_not_square_to_its_axes_is_named(tmp_path):
    heeled, yawed = (
        boat() @ trimesh.transformations.rotation_matrix(np.radians(2), axis)[:3, :3]
        for axis in ((1, 0, 0), (0, 0, 1))
    )
    assert "Square it" in read(tmp_path, heeled).lines.doubts[0]
    squared = read(tmp_path, yawed)
    assert_is_the_boat(squared)
    assert "turned about 2° in plan" in squared.lines.doubts[0]


def test_the_forebody_of_a_stepped_hull(tmp_path):
    hull = read(tmp_path, boat(step=0.08), forebody=True)
    assert (hull.length, hull.beam) == approx((LENGTH - 2.5, BEAM), rel=0.006)
    assert "forward of its step, 2.5" in " ".join(hull.lines.notes)


@pytest.mark.parametrize("fullness", [1.0, 0.6])
def test_a_round_bilge_floats_and_is_named_in_every_result(fullness, tmp_path):
    hull = read(tmp_path, boat(bilge=fullness))
    state = planing.State(hull=hull, water=WATER, speed=6, load=30e3, lcg=3.2, vcg=0.7)
    compared = planing.compare(state)
    assert any("round bilge" in n.text for n in compared.notices if n.severity == "warning")
    for name, prediction in compared.predictions.items():
        flagged = any(each.limit.quantity == "round_bilge" for each in prediction.broken_limits)
        assert flagged == (name != "mercier") or not prediction.solved
    assert planing.hydrostatics(hull, water=WATER, load=30e3, lcg=3.2, vcg=0.7).draft > 0.2


def test_a_half_hull_that_could_lie_on_its_side_is_asked_about(tmp_path):
    half = (boat(half=True, deck=False) + 5)[:, :, [0, 2, 1]] * [1, 1, -1]
    with pytest.raises(planing.InputError, match="axes are in doubt"):
        read(tmp_path, half)
    assert_is_the_boat(read(tmp_path, half, up="+y"))


@pytest.mark.parametrize(
    "kind", ["ply", "glb", "off", "stl.gz", "obj.gz", pytest.param("3mf", marks=pytest.mark.slow)]
)
def test_other_formats(kind, tmp_path):
    if kind == "3mf":
        pytest.importorskip("lxml")
        pytest.importorskip("networkx")
    mesh = trimesh.Trimesh(**trimesh.triangles.to_kwargs(boat() * (1000 if kind == "3mf" else 1)))
    data = mesh.export(file_type=kind[:3])
    data = data.encode() if isinstance(data, str) else data
    (path := tmp_path / f"boat.{kind}").write_bytes(gzip.compress(data) if "gz" in kind else data)
    assert_is_the_boat(planing.read_hull(path, unit=None if kind in ("glb", "3mf") else "m"))
    assert not logging.getLogger("trimesh").disabled


@pytest.mark.slow
@pytest.mark.parametrize("in_a_block", [False, True])
def test_a_rhino_file(in_a_block, tmp_path):
    rhino = pytest.importorskip("rhino3dm")
    model, mesh = rhino.File3dm(), rhino.Mesh()
    model.Settings.ModelUnitSystem = rhino.UnitSystem.Feet
    for place, triangle in enumerate(boat() / FOOT / (2 if in_a_block else 1)):
        for point in triangle:
            mesh.Vertices.Add(*point)
        mesh.Faces.AddFace(3 * place, 3 * place + 1, 3 * place + 2)
    if in_a_block:
        origin, attributes = rhino.Point3d(0, 0, 0), rhino.ObjectAttributes()
        block = model.InstanceDefinitions.Add("hull", "", "", "", origin, (mesh,), (attributes,))
        twice_the_size = rhino.Transform.Scale(origin, 2)
        identity = model.InstanceDefinitions[block].Id
        model.Objects.AddInstanceObject(rhino.InstanceReference(identity, twice_the_size))
    else:
        model.Objects.AddMesh(mesh)
    model.Write(str(tmp_path / "boat.3dm"), 7)
    assert_is_the_boat(planing.read_hull(tmp_path / "boat.3dm"))


def step_text(triangles):
    """A faceted shell in millimeters."""
    lines = []

    def add(text):
        lines.append(f"#{len(lines) + 1}={text};")
        return f"#{len(lines)}"

    def triple(kind, values):
        return add(f"{kind}('',({','.join(f'{each:.6f}' for each in values)}))")

    faces = []
    for a, b, c in 1000 * triangles:
        if np.linalg.norm(normal := np.cross(b - a, c - a)) > 1:
            points = [triple("CARTESIAN_POINT", each) for each in (a, b, c)]
            axes = [triple("DIRECTION", v / np.linalg.norm(v)) for v in (normal, b - a)]
            place = add(f"AXIS2_PLACEMENT_3D('',{points[0]},{axes[0]},{axes[1]})")
            loop = add(f"POLY_LOOP('',({','.join(points)}))")
            bound, plane = add(f"FACE_OUTER_BOUND('',{loop},.T.)"), add(f"PLANE('',{place})")
            faces.append(add(f"FACE_SURFACE('',({bound}),{plane},.T.)"))
    shell = add(f"CLOSED_SHELL('',({','.join(faces)}))")
    solid = add(f"FACETED_BREP('',{shell})")
    unit = add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")
    context = add(
        f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({unit}))"
        "REPRESENTATION_CONTEXT('',''))"
    )
    shape = add(f"FACETED_BREP_SHAPE_REPRESENTATION('',({solid}),{context})")
    application = add("APPLICATION_CONTEXT('')")
    field = add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
    product = add(f"PRODUCT('hull','hull','',({field}))")
    version = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
    stage = add(f"PRODUCT_DEFINITION_CONTEXT('',{application},'design')")
    definition = add(f"PRODUCT_DEFINITION('','',{version},{stage})")
    outline = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
    add(f"SHAPE_DEFINITION_REPRESENTATION({outline},{shape})")
    header = "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
    header += "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));"
    return "\n".join(
        [
            "ISO-10303-21;",
            "HEADER;",
            header,
            "ENDSEC;",
            "DATA;",
            *lines,
            "ENDSEC;",
            "END-ISO-10303-21;",
        ]
    )


@pytest.mark.slow
def test_a_step_file(tmp_path):
    pytest.importorskip("cascadio")
    (tmp_path / "boat.step").write_text(step_text(boat(stations=24)))
    assert_is_the_boat(planing.read_hull(tmp_path / "boat.step"))


@pytest.mark.parametrize("name", ["boat.igs", "boat.fbm", "boat.SLDPRT", "boat.blend"])
def test_another_cad_file_is_told_what_to_export(name):
    with pytest.raises(planing.InputError, match=r"Export .*STL"):
        planing.read_hull(name)


def test_untidy_meshes(tmp_path):
    faces = [
        "".join(f"v\t{x}\t{y}\t{z}\n" for x, y, z in each) + "f\t-3\t-2\t-1\n" for each in boat()
    ]
    (tmp_path / "relative.obj").write_text("".join(faces))
    padded = write_stl(tmp_path / "padded.stl", boat())
    padded.write_bytes(padded.read_bytes() + bytes(14))
    facet = "facet normal 0 0 0\nouter loop\n{}endloop\nendfacet\n"
    facets = [facet.format("".join(f"vertex {x} {y} {z}\n" for x, y, z in t)) for t in boat()]
    (tmp_path / "solids.stl").write_text(
        "".join(["solid a\n", *facets[:9], "endsolid\nsolid b\n", *facets[9:]])
    )
    for name in ("relative.obj", "padded.stl", "solids.stl"):
        assert_is_the_boat(planing.read_hull(tmp_path / name, unit="m"))


# One hull, 12 ft by 5 ft, with 7 in of rise to the chine amidships.
PRINTED = {
    "in blocks": """Offsets in feet-inches-eighths. Stations 3'0" apart
Station,0,1,2,3,4
HEIGHTS ABOVE BASE
Sheer,3-0-0,2-10-0,2-8-0,2-7-0,2-6-0
Chine,1-8-0,1-0-0,0-6-7+,0-6-4,0-6-0
Keel,1-8-0,0-2-0,0-0-0,0-0-0,0-0-0
HALF-BREADTHS
Sheer,0-1-0,2-2-0,2-9-0,2-10-0,2-9-0
Chine,-,1-9-0,2-05-4,2-6-0,2-5-0""",
    "set apart by spaces": """Station spacing: 36 in
All dimensions in inches
Station 0 1 2 3 4
Heights
Keel 20 2 0 0 0
Chine 20 12 7 6.5 6
Half-breadths
Chine 0 21 29.5 30 29""",
    "under two headers": """Distance from bow,Half-breadths,,Heights,,
,Sheer,Chine,Sheer,Chine,Keel
in,in,in,in,in,in
0,1,,36,,20
36,26,21,34,12,2
72,33,"29 1/2""\",32,7,0
108,34,30,31,6.5,0
144,33,29,30,6,0""",
    "with y up": """X [in];Keel Y [in];Keel Z [in];Chine Y [in];Chine Z [in]
0;0;0;6;29
36;0;0;6.5;30
72;0;0;7;29.5
108;2;0;12;21
144;20;0;20;0""",
}


@pytest.mark.parametrize("name", PRINTED)
def test_offsets_as_plans_print_them(name, tmp_path):
    (tmp_path / "boat.csv").write_text(PRINTED[name])
    hull = planing.read_hull(tmp_path / "boat.csv")
    assert (hull.length, hull.beam) == approx((12 * FOOT, 5 * FOOT))
    assert hull.deadrise_deg == approx(np.degrees(np.arctan(7 / 29.5)), abs=0.15)


def plan(title="Feet-inches-eighths. Stations 36 in apart", mark="-", **changed):
    """The same hull, with some rows changed. A row that is None is left out."""
    rows = {
        "stations": "Station,0,1,2,3,4",
        "heights": "Heights",
        "sheer": "Sheer,3-0-0,2-10-0,2-8-0,2-7-0,2-6-0",
        "chine": "Chine,1-8-0,1-0-0,0-7-0,0-6-4,0-6-0",
        "keel": "Keel,1-8-0,0-2-0,0-0-0,0-0-0,0-0-0",
        "breadths": "Half breadths",
        "plan": "Chine,0-0-0,1-9-0,2-5-4,2-6-0,2-5-0",
    } | changed
    return "\n".join([title, *(row.replace("-", mark) for row in rows.values() if row)])


OTHER_WAYS = {
    "copied from a page": plan(keel="Base to keel,1-8-0,0-2-0,0-0-0,0-0-0,0-0-0").replace(",", " "),
    "copied with fractions": """Offsets in inches
Stations spaced 36 in
Station 0 1 2 3 4
Heights
Chine 20 12 7 6 1/2 6
Keel 20 2 0 0 0
Half-breadths
Chine 0 21 29½ 30 29""",
    "aligned, with blanks": """Offsets in inches. Stations 36 in apart
Station   0    1    2        3       4
Heights
Chine     20   12   7        6 1/2   6
Keel      20   2    0                0
Half-breadths
Chine          21   29 1/2   30      29""",
    "dots": plan(mark="."),
    "spaces": plan(mark=" "),
    "no zero feet": plan(chine="Chine,1-8-0,1-0-0,7-0,6-4,6-0"),
    "sixteenths": plan(
        "Feet-inches-sixteenths. Stations 3-0-0 apart", plan="Chine,0,1-9-0,2-5-8,2-6-0,2-5-0"
    ),
    "ditto marks": plan(keel="Keel,1-8-0,0-2-0,0-0-0,do.,〃"),
    "a straight run": plan(keel="Keel,1-8-0,0-2-0,0-0-0,straight,0-0-0"),
    "named stations": plan(stations=",Sta 0,Sta 1,Sta 2,Sta 3,Sta 4"),
    "perpendiculars": plan(stations="Station,F.P.,1,2,3,A.P."),
    "lettered stations": plan(stations="Frame,A,B,C,D,E"),
    "a rabbet above its keel": plan(
        sheer="Rabbet,1-9-0,0-3-0,0-1-0,0-1-0,0-1-0",
        chine="Chine,1-9-0,1-1-0,0-8-0,0-7-4,0-7-0",
        keel="Keel,1-8-0,0-2-0,0-0-0,0-0-0,0-0-0",
    ),
    "upside down": plan(
        heights="Heights below base line",
        chine="Chine,1-4-0,2-0-0,2-5-0,2-5-4,2-6-0",
        keel="Keel,1-4-0,2-10-0,3-0-0,3-0-0,3-0-0",
    ),
    "signed from the waterline": plan(
        heights="Heights from LWL",
        chine="Chine,1-0-0,0-4-0,-0-1-0,-0-1-4,-0-2-0",
        keel="Keel,1-0-0,-0-6-0,-0-8-0,-0-8-0,-0-8-0",
    ),
    "above and below the waterline": plan(
        chine="Chine above LWL,1-2-0,0-6-0,0-1-0,0-0-4,0-0-0",
        keel="Keel below LWL,-1-2-0,0-4-0,0-6-0,0-6-0,0-6-0",
    ),
    "other spacings": plan("Waterlines spaced 6 in; stations spaced 36 in; buttocks 9 in apart"),
    "a spacing in two units": plan("Station spacing 1 ft 6 in", stations="Station,0,2,4,6,8"),
    "a decimal comma": plan('"Station spacing 0,9144 m"'),
    "in a sentence": plan("The station spacing is 36 in"),
    "on centers": plan("Frames on 36 in centers"),
    "a note below": plan("Offsets", note="Stations 36 in apart"),
}


@pytest.mark.parametrize("name", OTHER_WAYS)
def test_other_ways_to_print_a_plan(name, tmp_path):
    (tmp_path / "boat.csv").write_text(OTHER_WAYS[name], "utf-8")
    unit = "in" if OTHER_WAYS[name].startswith("Offsets in inches") else "ft"
    hull = planing.read_hull(tmp_path / "boat.csv", unit=unit)
    assert (hull.length, hull.beam) == approx((12 * FOOT, 5 * FOOT))
    assert hull.deadrise_deg == approx(np.degrees(np.arctan(7 / 29.5)), abs=1e-3)
    assert not hull.lines.doubts


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (plan(stations="Station,Stem,1,2,3,4"), "'Stem' is taken to be one spacing"),
        (plan(keel=None), "taken as flat across"),
        (plan(plan="Chine,1-0-0,1-9-0,2-5-4,2-6-0,2-5-0"), "If the stem lies beyond"),
        (plan(plan="Chine,0-0-0,1-9-0,2-5-4,3-0-0,2-5-0"), "Check column 5"),
        (plan(outer="Outer chine,0-0-0,2-0-0,2-8-0,2-9-0,2-8-0"), "Outer chine"),
    ],
)
def test_what_a_plan_leaves_open_is_named(text, doubt, tmp_path):
    (tmp_path / "boat.csv").write_text(text)
    assert doubt in planing.read_hull(tmp_path / "boat.csv").lines.doubts[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (plan("Stations 36 in apart except 3 to 4"), "not evenly spaced"),
        (plan(note="Station 0 to 1 is 0-6-0"), "not evenly spaced"),
        (plan(note="Station 4 is 0-6-0 aft of station 3"), "not evenly spaced"),
        (plan(chine="Chine above LWL,1-2-0,0-6-0,0-1-0,0-0-4,0-0-0"), "the other is not"),
        (plan(keel="Keel,0-2-0,0-0-0,0-0-0,0-0-0").replace(",", " "), "fewer values"),
        (plan("Waterlines 6 in apart"), "no distances"),
        (plan(heights="Heights from the waterline"), "Put a minus"),
    ],
)
def test_a_plan_that_could_be_misread_is_refused(text, words, tmp_path):
    (tmp_path / "boat.csv").write_text(text)
    with pytest.raises(planing.InputError, match=words):
        planing.read_hull(tmp_path / "boat.csv", unit="ft")


HEADER = "distance from transom [ft],keel height [ft],chine height [ft],chine {} [ft]\n"


@pytest.mark.parametrize(
    "top",
    [
        "x [m],keel height [m],chine half-breadth [m],chine height [m]\nm,m,m,m",
        "x,keel height,chine half-breadth,chine height\n# the after body",
        "A 16 feet skiff\nx,keel height,chine half-breadth,chine height",
        "Keel offsets, chine offsets\nx,keel height,chine half-breadth,chine height",
    ],
)
def test_a_plain_header_is_not_mixed_with_its_neighbors(top, tmp_path):
    (tmp_path / "boat.csv").write_text(f"{top}\n0,0,1,0.3\n3,0,1,0.3\n5,0.6,0,0.6")
    hull = planing.read_hull(tmp_path / "boat.csv", unit="m")
    assert (hull.length, hull.beam) == (approx(5), 2)


@pytest.mark.parametrize(
    ("top", "more", "foot"),
    [
        ("# converted from metres", "", ""),
        ("", "", "Planking thickness in inches: 3/4"),
        ("", "upper chine height", ""),
        ("", "rabbet height", ""),
        ("", "inner chine half-breadth", ""),
    ],
)
def test_the_documented_columns_and_the_unit_given_come_first(top, more, foot, tmp_path):
    rows = ["x,keel height,chine half-breadth,chine height", "0,0,4,1", "12,0,4,1", "20,3,0,3"]
    if more:
        rows = [f"{row},{cell}" for row, cell in zip(rows, (more, 2, 2, 3), strict=True)]
    (tmp_path / "boat.csv").write_text("\n".join([top, *rows, foot]))
    hull = planing.read_hull(tmp_path / "boat.csv", unit="ft")
    assert (hull.length, hull.beam) == approx((20 * FOOT, 8 * FOOT))
    assert hull.deadrise_deg == approx(np.degrees(np.arctan(1 / 4)))


def test_sides_that_are_cut_into_triangles_differently_make_no_step(tmp_path):
    x = np.linspace(0, LENGTH, 6)
    keel, y, chine = lines_at(x)
    sheer = np.full_like(x, 1.3)
    grid = np.array([np.column_stack([x, *e]) for e in ((0 * y, keel), (y, chine), (y, sheer))])
    hull = read(tmp_path, surface(grid), surface(grid[::-1] * [1, -1, 1]))
    assert (hull.length, hull.beam) == approx((LENGTH, BEAM), rel=0.015)


@pytest.mark.parametrize("stations", [10, 16, 24])
def test_the_chine_is_not_followed_up_a_coarse_bows_facets(stations, tmp_path):
    hull = read(tmp_path, boat(stations=stations, rake=0.4))
    assert hull.length == approx(LENGTH, rel=0.03)


def test_a_width_is_taken_as_the_whole_beam_and_doubted(tmp_path):
    (path := tmp_path / "boat.csv").write_text(HEADER.format("width") + "0,0,.5,1.8\n12,0,.5,1.8")
    slender = planing.read_hull(path)
    assert (slender.beam, "6.7 beams long" in slender.lines.doubts[0]) == (approx(1.8 * FOOT), True)
    path.write_text(HEADER.format("width") + "0,0,.5,4\n12,0,.5,4")
    assert "may be half" in planing.read_hull(path).lines.doubts[0]


def test_rocker_is_no_step(tmp_path):
    rows = (f"{x},{0.02 * (x - 7) ** 2},{0.02 * (x - 7) ** 2},2" for x in range(0, 16, 2))
    (tmp_path / "boat.csv").write_text(HEADER.format("half-breadth") + "\n".join(rows))
    assert "will not plane" in planing.read_hull(tmp_path / "boat.csv").lines.doubts[0]


def test_a_workbooks_faults_have_their_true_causes(tmp_path):

    book = openpyxl.Workbook()
    for row in (HEADER.format("half-breadth").strip().split(","), [0, 0, 1, 3], [9, 0, 1, 3]):
        book.active.append(row)
    book.active["D3"] = datetime.datetime(2004, 3, 1)
    book.save(path := tmp_path / "boat.xlsm")
    with pytest.raises(planing.InputError, match="for a date"):
        planing.read_hull(path)
    book.copy_worksheet(book.active)
    book.save(path)
    with pytest.raises(planing.InputError, match="Keep one"):
        planing.read_hull(path)


def test_a_warped_bottom_floats_so_and_has_a_doubtful_trim():
    hull = planing.Hull(beam=2, deadrise_deg=20, transom_deadrise_deg=[20, 10], length=8)
    weight = {"load": 30e3, "lcg": 3.5, "vcg": 0.5}
    trims = planing.hydrostatics(hull, water=WATER, **weight).trim_deg
    assert trims[1] < trims[0] - 0.2  # a flatter stern has more buoyancy
    notices = planing.compare(planing.State(hull=hull, water=WATER, speed=12, **weight)).notices
    assert [n.where.tolist() for n in notices if n.kind == "warped"] == [[False, True]]
