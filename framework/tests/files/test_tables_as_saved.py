"""Tables as labs save them. Every row and column is used, or named as unused, or refused."""

import numpy as np
import pytest
from pytest import approx

import planing

HEADER = "Speed [m/s],Load [N],Trim [deg],Drag [N]\n"
RUNS = "5,100,4,20\n6,100,4,22\n7,100,4,25\n"
NUMBERED = "run," + HEADER + "1,5,100,4,20\n2,6,100,4,22\n3,7,100,4,25\n"
NAMES = HEADER.strip().split(",")


@pytest.fixture
def read(tmp_path):
    def read(content, merged=(), formats=None, **keywords):
        if isinstance(content, str):
            (path := tmp_path / "runs.txt").write_bytes(content.encode())
        else:
            book = pytest.importorskip("openpyxl").Workbook()
            for row in content:
                book.active.append(row)
            for cells in merged:
                book.active.merge_cells(cells)
            for cell, form in (formats or {}).items():
                book.active[cell].number_format = form
            book.save(path := tmp_path / "runs.xlsx")
        given = {"beam": 0.25, "deadrise": 20} | keywords
        return planing.read_tank(path, **{k: v for k, v in given.items() if v is not None})

    return read


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (NUMBERED + "Mean,6,100,4,22.3\nStd dev,1,0,0,2.5\nTotal,18,300,12,67\n", "rows 5, 6, 7"),
        (NUMBERED + "AVG.,6,100,4,22.3\n", "row 5"),
        (HEADER + RUNS + "Total,300,,67\n", "row 5"),
        (NUMBERED + "# 4 bad run,6,100,4,99\n", "comments: row 5"),
        (NUMBERED + "#4,6,100,4,99\n", "comments: row 5"),
        (HEADER + "#4,100,4,99\n" + RUNS, "comments: row 2"),
        (HEADER + RUNS + "# tank was cold, and windy\n", "comments: row 5"),
        (HEADER + RUNS + "Source: the log book\n", "remarks: row 5"),
        (HEADER + RUNS[:11] + HEADER + RUNS[11:], "repeated headers: row 3"),
        ("Runs measured in 2024 and later simulated by CFD\n" + HEADER + RUNS, "Row 1, above"),
        ("Model 29,June 1934\n" + HEADER + RUNS, "Row 1, above"),
        ("Speed: 5 to 7 m/s\n" + HEADER + RUNS, "Row 1, above"),
        ("Load = 90 N\n" + HEADER + RUNS, "a column gives it"),
        ((HEADER + RUNS).replace("\n", ",9\n").replace("],9", "],"), "Column 5 has no name"),
        ((HEADER + RUNS).replace("\n", ",9\n").replace("],9", "],RT [N]"), "'RT [N]' is not used"),
        ((HEADER + RUNS).replace("\n", ",9\n").replace("],9", "],W [s]"), "'W [s]' is not used"),
        ("run," + HEADER + "#1,5,100,4,20\n#2,6,100,4,22\n#3,7,100,4,25\n", ""),
        ("Vm (m/s),Δ (N),Running trim (deg),RT (N)\n" + RUNS, ""),
        ("V [m/s],W [N],θ [deg],R/W\n5,100,4,20%\n6,100,4,22%\n7,100,4,25%\n", ""),
        ((HEADER + RUNS).replace(",", " "), ""),
        ((HEADER + RUNS).replace(",", "     "), ""),
        ("# speed load running trim drag\n# (m/s) (N) (deg) (N)\n" + RUNS.replace(",", " "), ""),
        ("Model,Model,Running,Total\nspeed,weight,trim,resistance\nm/s,N,deg,N\n" + RUNS, ""),
    ],
)
def test_the_same_three_runs(read, text, said):
    runs = read(text)
    assert np.array([runs.speed, runs.load, runs.trim_deg, runs.drag]) == approx(
        np.array([[5, 6, 7], [100] * 3, [4] * 3, [20, 22, 25]])
    )
    assert said in " ".join(runs.assumptions)
    assert runs.basis == "measured table"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            HEADER + RUNS + "\n" + HEADER.replace("\n", ",draft [m]\n") + "8,100,4,30,0.02\n",
            "row 6: a second table",
        ),
        (NUMBERED + "Trim,6,,,\n4,5,100,,20\n", "row 5: 'Trim' is set among the runs"),
        (HEADER.replace("Drag [N]", "Drag [gr]") + RUNS, "'gr' is ambiguous"),
        (HEADER.replace("deg", "grad") + RUNS, "'grad' is ambiguous"),
        ("Beam [m],0.3\n" + HEADER + RUNS, "row 1: Beam.*contradicts 0.25"),
        (HEADER.replace("Speed [m/s]", "Fn") + RUNS, "Which Froude number"),
        (HEADER.replace("Trim", "Dynamic trim") + RUNS, "change from rest"),
        ((HEADER + "5,100,20\n").replace(",", " "), "row 2: it ends before"),
        ("speed,load,trim,D/L\n5,100,4,20%\n6,100,4,0.2\n", "different units"),
        (HEADER + "5," * 600_000, "a line of over a million"),
    ],
    ids=lambda value: value[-25:],
)
def test_refusal(read, text, message):
    with pytest.raises(planing.InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "above",
    [
        "Beam [m],0.3\nDeadrise [deg],10\nDensity [kg/m3],1025\n",
        "Beam,300,mm,Dead rise,10,deg\nDensity:,1025 kg/m3\n",
        "# Model: 29; beam = 30 cm; deadrise = 10°\n# rho = 1025\n",
    ],
)
def test_constants_above_the_header(read, above):
    runs = read(above + HEADER + RUNS, beam=None, deadrise=None)
    assert (runs.beam[0], runs.deadrise_deg[0], runs.density[0]) == approx((0.3, 10, 1025))


def test_columns_mapped_by_name(read):
    text = "Fn,Displacement [L],Dynamic trim,Fx,lcg [%],Lift\n2,125,3,2,40,7\n"
    columns = {
        "Fn": "volume_froude",
        "Dynamic trim": "trim_change",
        "Fx": "drag [kgf]",
        "Lift": "unused",
    }
    runs = read(text, columns=columns, static_trim=1, length=2, density=1000)
    found = runs.speed[0], runs.load[0], runs.trim_deg[0], runs.drag[0], runs.lcg[0]
    assert found == approx((2 * (9.80665 * 0.5) ** 0.5, 1225.83125, 4, 19.6133, 0.8))
    with pytest.raises(planing.InputError, match="no column 'Fy' to map"):
        read(HEADER + RUNS, columns={"Fy": "drag"})


def test_a_percent_format_is_honored(read):
    for name in ("drag/load [%]", "drag/load"):
        runs = read([[*NAMES[:3], name], [5, 100, 4, 0.158]], formats={"D2": "0.0%"})
        assert runs.drag == approx([15.8])


def test_a_unit_in_the_cells_format_is_honored(read):
    assert read([[*NAMES[:3], "Drag"], [5, 100, 4, 2]], formats={"D2": '0.0" kgf"'}).drag == approx(
        [19.6133]
    )


def test_the_decimal_mark_applies_to_text_alone(read):
    runs = read([NAMES, [5.125, 100, 4, "20,5"]], decimal=",")
    assert (runs.speed[0], runs.drag[0]) == (5.125, 20.5)


def test_merged_and_stacked_cells(read):
    rows = [["Run", "Conditions", None, None, NAMES[3]], [None, *NAMES[:3]], [1, 5, 100, 4, 20]]
    assert read(rows, ["A1:A2", "B1:D1", "E1:E2"]).drag == approx([20])
    runs = read([NAMES, [5, 100, 4, 20], [6, None, None, 22]], ["B2:B3", "C2:C3"])
    assert (runs.load.tolist(), runs.trim_deg.tolist()) == ([100, 100], [4, 4])
    runs = read([[None, None, None, "Air", "Wetted"], [*NAMES, "length [m]"], [5, 100, 4, 2, 0.6]])
    assert runs.wetted_length == approx([0.6])
    assert np.isnan([runs.drag, runs.length]).all()
    assert "'Air Drag [N]' is not used" in " ".join(runs.assumptions)


def test_a_formula_without_its_value_is_refused(read):
    with pytest.raises(planing.InputError, match=r"row 2.*recalculated"):
        read([NAMES, [5, 100, 4, '=IF(A2="","",A2*4)']])


def test_an_empty_cell_in_the_last_column_costs_nothing(read):
    rows = [NAMES, *[[5, 100, 4, 20]] * 2000]
    assert len(read(rows, formats={f"XFD{row}": "0.0" for row in range(1, 2001)})) == 2000
