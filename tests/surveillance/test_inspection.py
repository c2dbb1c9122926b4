"""What is worked out from a synthetic file, and what is asked."""

import pytest

from seasonfit.errors import SeasonfitError
from seasonfit.surveillance import inspect_file

RISING = " / ".join(["date,cases", *(f"2024-01-{day:02},{day**2}" for day in range(1, 15))])
REGIONS = "fecha,zona,n / 2024-01-01,A,1 / 2024-01-01,B,2 / 2024-01-02,A,3 / 2024-01-02,B,1"
CASE_LIST = "id,onset,age / 1,2024-01-01,30 / 2,2024-01-01,4 / 3,2024-01-09,61"


@pytest.mark.parametrize(
    ("text", "given", "found"),
    [
        (
            "Boletín / Año;Semana;Casos;Defunciones;Tasa / 2024;1;5;0;0,1 / 2024;2;3;1;0,2",
            {"calendar": "mmwr"},
            {"time": ("Año", "Semana"), "cases": ("Casos",)},
        ),
        (
            "Année,Mois,Nombre de cas / 2024,janvier,45000 / 2024,février,31000 / Total,,76000",
            {},
            {"time": ("Année", "Mois"), "cases": ("Nombre de cas",)},
        ),
        (
            "data,casos acumulados / 13/01/2024,5 / 20/01/2024,9",
            {},
            {"time": ("data",), "cases": ("casos acumulados",), "cumulative": True},
        ),
        (REGIONS, {"sum_rows": True}, {"time": ("fecha",), "cases": ("n",)}),
        (RISING, {"cumulative": False}, {"time": ("date",), "cases": ("cases",)}),
        (CASE_LIST, {"period": "day"}, {"time": ("onset",), "line_list": True}),
    ],
)
def test_options_are_filled_in(write, text, given, found):
    assert inspect_file(write(text), given).model_dump(exclude_unset=True) == given | found


@pytest.mark.parametrize(
    ("text", "flag"),
    [
        ("date,confirmed,suspected / 2024-01-01,1,2 / 2024-01-02,1,2", "--cases"),
        ("onset,report,cases / 2024-01-01,2024-01-03,2 / 2024-01-02,2024-01-05,2", "--time"),
        ("year,week,cases / 2024,1,2 / 2024,2,1", "--calendar"),
        (REGIONS, "--where 'zona=A'.*--sum-rows"),
        (RISING, "--cumulative"),
        (CASE_LIST, "--period"),
    ],
)
def test_two_readings_are_a_question(write, text, flag):
    with pytest.raises(SeasonfitError, match=flag):
        inspect_file(write(text), {})
