import pytest

from seasonfit.documents import parse_document, read_document
from seasonfit.errors import SeasonfitError
from seasonfit.models.catalog import load_model


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("period:", "peroid:", r"line 2: peroid: unknown key. Did you mean 'period'"),
        (
            "per_capita: gamma",
            "per_capita: gama",
            r"line 18: flows.1: 'gama'.*Did you mean 'gamma'",
        ),
        ("to: R", "to: Q", "no compartment 'Q'"),
        ("per_capita: gamma", "per_capita: gamma * t", "under `forcings`"),
        (", infection: true", "", "mark the new infections"),
        ("period: 365", "", "needs a `period`"),
        ("  seed:", "  S:", "already a name in compartments"),
        ("  seed:", "  lambda:", "reserved word"),
        ("value: 0.2, max: 1", "value: 2, max: 1", "at most 1"),
        ("range: [0.1, 0.5]", "range: [0.5, 0.1]", "first end must be below"),
        ("{S: N}", "{S: N, I: 1}", "seed it under `initial`"),
        ("period: 365", "period: 365\nformat: 2", "reads format 1"),
    ],
)
def test_a_mistake_names_its_place(tmp_path, sirs_text, old, new, message):
    assert old in sirs_text
    (tmp_path / "model.yaml").write_text(sirs_text.replace(old, new))
    with pytest.raises(SeasonfitError, match=f"model.yaml.*{message}"):
        load_model(tmp_path / "model.yaml")


def test_lassa_contact_is_lassa_with_a_pulse():
    plain, pulsed = load_model("lassa"), load_model("lassa-contact")
    assert pulsed.flows == plain.flows
    values = pulsed.values(changes={"amplitude": 9, "peak": 30})
    assert pulsed.scope(values, 30.0)["spillover"] == pytest.approx(10 * values["beta_rh"])
    with pytest.raises(SeasonfitError, match="a: must be at least 1"):
        pulsed.values(changes={"a": 0.31})


def test_scalars_stay_as_typed():
    content = parse_document("where: {country: NO, code: 010, time: 1:30}", "test").content
    assert content == {"where": {"country": "NO", "code": "010", "time": "1:30"}}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_yaml_as_editors_save_it(tmp_path, encoding):
    (tmp_path / "a.yaml").write_bytes("title: Perú\r\nfree:\r\n  a: 1\r\n".encode(encoding))
    assert read_document(tmp_path / "a.yaml").content == {"title": "Perú", "free": {"a": "1"}}


def test_another_code_page_passes_in_a_comment_and_is_refused_in_a_value(tmp_path):
    (tmp_path / "a.yaml").write_bytes("# Perú\na: 1\n".encode("cp1252"))
    assert read_document(tmp_path / "a.yaml").content == {"a": "1"}
    (tmp_path / "a.yaml").write_bytes("a: 1\ntitle: Перу\n".encode("cp1251"))
    with pytest.raises(SeasonfitError, match="line 2: title: is not UTF-8"):
        read_document(tmp_path / "a.yaml")


ALIASES = "a0: &a0 [x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}, *a{n - 1}, *a{n - 1}]\n" for n in range(1, 15)
)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a: 1\nb: 2\na: 3", "line 3: a: given twice"),
        ("a:\n\tb: 1", "spaces, not tabs"),
        ("a: !!python/object/apply:os.getcwd []", "tags"),
        ("a: " + "[" * 5000, "nested deeper"),
        ("a: &a [*a]", "aliases expand"),
        (ALIASES, "aliases expand"),
        ("- a", "key: value"),
        ("a: " + "x" * 1_000_000, "larger than the limit"),
    ],
    ids=range(8),
)
def test_yaml_past_its_limits_is_refused(tmp_path, text, cause):
    (tmp_path / "a.yaml").write_text(text)
    with pytest.raises(SeasonfitError, match=cause):
        read_document(tmp_path / "a.yaml")
