"""The command's output, and the reference page's examples, on synthetic tables."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from seasonfit.cli import main
from seasonfit.documents import parse_document
from seasonfit.surveillance import DataOptions

PAGE = (Path(__file__).parents[2] / "docs" / "data.md").read_text(encoding="utf-8")


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)


def test_the_documented_command(write, tmp_path, monkeypatch, capsys):
    write(blocks("csv")[0])
    command, *output = blocks("console")[0].splitlines()
    monkeypatch.chdir(tmp_path)
    assert main(shlex.split(command)[2:]) == 0
    printed = capsys.readouterr()
    assert printed.err.splitlines() + printed.out.splitlines() == output


@pytest.mark.parametrize("block", blocks("yaml"))
def test_the_documented_blocks_are_valid(block):
    DataOptions.model_validate(parse_document(block, "data.md").content["data"])


def test_every_option_is_documented():
    assert [name for name in DataOptions.model_fields if f"`{name}`" not in PAGE] == []


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--time date", "--cases COLUMN"),
        ("--time a b c --cases cases", "time: give one column"),
        ("--time date --cases cases --encoding base64", "unknown encoding"),
        ("--time date --cases cases --since date", "--cumulative"),
    ],
)
def test_a_mistake_exits_with_2(write, capsys, flags, message):
    assert main(["ingest", str(write("date,cases / 2024-01-01,1")), *flags.split()]) == 2
    printed = capsys.readouterr()
    assert message in printed.err
    assert not printed.out


def test_options_load_without_pandas():
    code = "import sys, seasonfit.cli.ingest; sys.exit('pandas' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
