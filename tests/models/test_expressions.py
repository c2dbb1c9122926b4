import math

import numpy as np
import pytest

from seasonfit.models.expressions import parse, to_number


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2 * x^2 + 1", 19),
        ("-x^2", -9),
        ("2 × x – 1", 5),
        ("x ** -1", 1 / 3),
        ("sin(pi / 2) + exp(log(x))", 4),
        ("min(x, 2) + max(x, 5) + abs(1 - x)", 9),
        ("step(x - 3) + step(x - 4) + mod(-1, x)", 3),
        ("x +\n  1", 4),
    ],
)
def test_arithmetic(text, expected):
    assert parse(text)({"x": np.float64(3)}) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("__import__('os').system('true')", "not allowed"),
        ("open('x')", "unknown function"),
        ("x.real", "not allowed"),
        ("[1][0]", "not allowed"),
        ("(lambda: 1)()", "not allowed"),
        ("'text'", "not allowed"),
        ("x if x else 1", "not allowed"),
        ("sqr(x)", "Did you mean 'sqrt'"),
        ("min(x)", "takes 2"),
        ("9^9^9", "not a finite number"),
        ("1 / 0", "not a finite number"),
        ("0,5", "decimal point"),
        ("x +", "cannot read"),
        ("x # a rate", "outside the formula"),
        ("x+" * 1500 + "x", "2,000 characters"),
        ("-" * 150 + "x", "100 operations deep"),
    ],
)
def test_anything_but_arithmetic_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse(text)


def test_numbers_may_be_arithmetic_but_not_names():
    assert to_number("2 * pi") == 2 * math.pi
    assert to_number("1e-5") == 1e-5
    with pytest.raises(ValueError, match="expected a number"):
        to_number("nan")
