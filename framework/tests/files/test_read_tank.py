import numpy as np
import pytest
from pytest import approx

import planing

HEADER = (
    "beam [in],deadrise [deg],density [lb/ft^3],trim [deg],"
    "load [lbf],speed [kn],drag [lbf],draft [in]"
)
RUNS = "16,20,63.5,4,80,18.01,15.2,2.5\n16,20,63.5,4,80,20.92,16.0,\n"
CLEAN = f"{HEADER}\n{RUNS}"
LBF = 4.4482216152605


@pytest.fixture
def read(tmp_path):
    def read(content, **keywords):
        path = tmp_path / "runs.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return planing.read_tank(path, **keywords)

    return read


def assert_is_the_clean_table(table):
    assert table.beam == approx([0.4064] * 2)
    assert table.density == approx([1017.172] * 2)
    assert (table.deadrise_deg.tolist(), table.trim_deg.tolist()) == ([20, 20], [4, 4])
    assert table.speed == approx([9.265144, 10.762178])
    assert table.load == approx([80 * LBF] * 2)
    assert table.drag == approx([15.2 * LBF, 16 * LBF])
    assert table.draft == approx([0.0635, np.nan], nan_ok=True)


VARIANTS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-be"),
    "cp1252": CLEAN.replace("[deg]", "[°]").replace("^3", "³").encode("cp1252"),
    "semicolons": CLEAN.replace(",", ";").replace(".", ","),
    "old line ends": CLEAN.replace("\n", "\r"),
    "title": "Model 29, speed and load tests\n\n" + CLEAN,
    "row of units": "beam,deadrise,density,trim,load,speed,drag,draft\n"
    "in,°,lb/ft3,(deg),lbf,kn,[lbf],in\n" + RUNS,
    "empty rows": CLEAN.replace("\n", "\r\n,,,\r\n\r\n"),
    "upper case": CLEAN.upper(),
    "title case": CLEAN.title(),
    "round brackets": CLEAN.replace("[", "(").replace("]", ")").replace(" (deg)", "°"),
    "synonyms": CLEAN.replace("draft", "Draught")
    .replace("drag", "Resistance")
    .replace("deadrise", "dead rise"),
    "extra columns": "".join(f"x,{line},y\n" for line in CLEAN.splitlines()),
    "spaces": CLEAN.replace(",", " , "),
    "density once": CLEAN.replace("63.5,4,80,20", ",4,80,20"),
    "exponent among commas": CLEAN.replace(",", ";").replace(".", ",").replace("15,2", "1.52e1"),
    "marked gap": CLEAN.replace("16.0,", "16.0,n/a"),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_file_as_people_save_it(read, name):
    assert_is_the_clean_table(read(VARIANTS[name]))


def test_workbook(tmp_path):
    openpyxl = pytest.importorskip("openpyxl")
    book, path = openpyxl.Workbook(), tmp_path / "runs.xlsx"
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Runs")
    for row in (
        ["Title"],
        [],
        HEADER.split(","),
        *([float(c) if c else None for c in r.split(",")] for r in RUNS.split()),
    ):
        sheet.append(row)
    book.save(path)
    assert_is_the_clean_table(planing.read_tank(path))
    book.copy_worksheet(sheet)["G4"] = "=15+0.2"
    book.save(path)
    with pytest.raises(planing.InputError, match="Choose one"):
        planing.read_tank(path)
    with pytest.raises(planing.InputError, match=r"row 4, column 'drag \[lbf\]'.*formula"):
        planing.read_tank(path, sheet="Runs Copy")


def test_mapping_and_data_frame_with_constants():
    columns = {
        "speed [kn]": [18.01, 20.92],
        "drag [lbf]": [15.2, 16],
        "draft [in]": [2.5, None],
        "trim": 4,
    }
    constants = {"beam": "16 in", "deadrise_deg": 20, "density": "63.5 lb/ft^3", "load": "80 lb"}
    assert_is_the_clean_table(planing.read_tank(columns, **constants))
    frame = pytest.importorskip("pandas").DataFrame(columns)
    assert_is_the_clean_table(planing.read_tank(frame, **constants))


def test_naca_coefficients(read):
    table = read(
        "trim,C_Delta,C_V,C_R,C_M,wetted_length [beam]\n4,0.5,4,0.1,0.8,2\n",
        beam=2,
        deadrise=0,
        density=1000,
    )
    weight = 1000 * 9.80665 * 8
    found = table.load[0], table.speed[0], table.drag[0], table.moment[0], table.wetted_length[0]
    assert found == approx((0.5 * weight, 4 * 19.6133**0.5, 0.1 * weight, 1.6 * weight, 4))
    assert "fresh water at 20 °C" in table.assumptions[0]


def test_moments_are_moved_to_the_step(read):
    text = "trim,speed,load,drag,moment\n30,5,100,20,7\n"
    table = read(text, beam=1, deadrise=0, moment_point=(2, "100 cm"))
    forward, up = 2 * 0.75**0.5 - 0.5, 1 + 0.75**0.5
    assert table.moment == approx([7 + 100 * forward + 20 * up])


@pytest.mark.parametrize(
    ("content", "keywords", "message"),
    [
        (CLEAN.replace("20.92", "fast"), {}, r"row 3, column 'speed \[kn\]'.*not a number"),
        (CLEAN.replace("20.92", ""), {}, r"row 3, column 'speed \[kn\]'.*empty"),
        (CLEAN.replace("80,20", "-80,20"), {}, r"row 3, column 'load \[lbf\]': -80 is impossible"),
        (CLEAN.replace("20.92", "1e999"), {}, "row 3.*impossible"),
        (CLEAN.replace("20.92", "20,92,1"), {}, "row 3: it has 10 cells"),
        (CLEAN + "16,20,63.5,4\n", {}, "row 4: it ends before column 'load"),
        (CLEAN + "Spare,,,,160,,,\n", {}, r"row 4, column 'beam \[in\]'"),
        (CLEAN.replace("20.92", '"1,092"'), {}, "row 3.*has a comma"),
        (
            "trim;speed;load\n4;5;1,500\n",
            {"beam": 1, "deadrise": 0},
            "row 2.*decimals or thousands",
        ),
        (CLEAN.replace("[kn]", "[kg]"), {}, "column 'speed.*not a unit of speed"),
        (CLEAN.replace("lb/ft^3", "kg/m^3"), {}, "row 2, column 'density"),
        (CLEAN.replace("draft [in]", "resistance [N]"), {}, "same quantity"),
        (CLEAN.replace("draft [in]", "C_R"), {}, "row 2, column 'C_R'.*disagrees"),
        (CLEAN.replace("speed", "sped"), {}, "no speed.*Did you mean 'speed'"),
        (CLEAN, {"beam": "9 in"}, "row 2.*differs from the constant"),
        (CLEAN, {"baem": 1}, "Did you mean 'beam'"),
        (HEADER, {}, "no rows of numbers"),
        ("", {}, "no header"),
        (b"PK\3\4junk", {}, "xlsx|openpyxl"),
        (HEADER + "\n1" * 1_100_000, {}, "over 1,000,000 rows"),
    ],
    ids=lambda value: str(value)[-25:],
)
def test_refusal(read, content, keywords, message):
    with pytest.raises(planing.PlaningError, match=message):
        read(content, **keywords)


@pytest.mark.parametrize(("decimal", "load"), [(",", 1.5), (".", 1500)])
def test_decimal_mark_can_be_stated(read, decimal, load):
    assert read("trim;speed;load\n4;5;1,500\n", beam=1, deadrise=0, decimal=decimal).load == approx(
        [load]
    )


def test_what_is_skipped_is_said(read):
    notes = " ".join(read(CLEAN.replace("draft", "drafft") + "# end\n").assumptions)
    assert "Did you mean 'draft'" in notes
    assert "row 4" in notes


def test_shipped_runs():
    assert len(planing.shipped_runs()) == 16 + 11 + 2 + 22 + 12 + 27 + 19 + 1
    assert np.isfinite(planing.shipped_runs().drag).sum() == 75
    assert len(planing.shipped_runs("Parkinson 1933")) == 58
    b = planing.shipped_runs("Fridsma 1969")[1]
    assert (b.load[0] / LBF, b.speed[0] / 0.3048, b.drag[0] / LBF) == approx(
        (16.0, 19.61, 3.30), rel=2e-3
    )


@pytest.mark.parametrize(
    ("header", "is_read"),
    [("wetted area [m2]", False), ("wetted area [%]", False), ("wetted area at rest [m2]", True)],
)
def test_a_running_wetted_area_is_not_taken_for_that_at_rest(header, is_read):
    columns = {"speed [m/s]": [4, 5], "load [N]": 80, "trim [deg]": 4, header: [0.2, 0.1]}
    runs = planing.read_tank(columns, beam=0.23, deadrise_deg=20)
    assert np.isfinite(runs.wetted_area).all() == is_read
