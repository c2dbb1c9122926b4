import json

import pytest

from seasonfit.cli import main


def test_json_has_the_three_numbers(capsys):
    assert main(["r0", "dengue-seasonal", "--set", "m=1/15", "--json"]) == 0
    printed = capsys.readouterr()
    expected = {"periodic": 1.53433676, "time_averaged": 1.60822782, "autonomous": 1.60822782}
    assert json.loads(printed.out) == pytest.approx(expected)
    assert "one generation" in printed.err


def test_text_states_the_convention(capsys):
    assert main(["r0", "zika", "--preset", "colombia"]) == 0
    printed = capsys.readouterr().out
    assert printed.split()[:2] == ["periodic", "0.842421"]
    assert "one generation" in printed


def test_the_age_model_gives_the_full_cycle_too(capsys):
    assert main(["r0", "dengue-age", "--preset", "constant", "--json"]) == 0
    numbers, cycle = json.loads(capsys.readouterr().out), 60 * 0.2 / (3 * (1 / 70 + 2))
    assert (numbers["full_cycle"], numbers["periodic"]) == pytest.approx((cycle, cycle**0.5))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("dengue-vertical --set g=0.01", "no disease-free state"),
        ("zica", "Did you mean 'zika'"),
        ("zika --preset equador", "Did you mean 'ecuador'"),
        ("zika --set betta=1", "Did you mean 'beta'"),
        ("zika --set beta", "NAME=VALUE"),
        ("zika --set beta=", "cannot read"),
        ("zika --set beta=-1", "at least 0"),
        ("zika --set beta=1/0", "not a finite number"),
        ("zika --set beta=high", "expected a number"),
    ],
)
def test_mistakes_exit_2_with_one_line(capsys, words, message):
    assert main(["r0", *words.split()]) == 2
    printed = capsys.readouterr()
    assert printed.out == "" and message in printed.err and printed.err.count("\n") == 1
