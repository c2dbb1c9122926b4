import pytest

from seasonfit.models.catalog import load_model

# In a closed SIS model, R0 is the mean of the transmission rate over the recovery rate.
SIS = """
period: 365
compartments: [S, I]
infected: [I]
parameters:
  beta: {value: 0.2}
  gamma: {value: 0.1}
  x: {value: 0.5, min: -10}
forcings:
  contact: {value: "FORCING"}
flows:
  - {from: S, to: I, per_capita: contact * I / (S + I), infection: true}
  - {from: I, to: S, per_capita: gamma}
disease_free: {S: 1000}
initial: {S: 999, I: 1}
"""


@pytest.fixture
def sis(tmp_path):
    """Build the SIS model with a given formula for its transmission rate."""

    def build(forcing):
        (tmp_path / "sis.yaml").write_text(SIS.replace("FORCING", forcing))
        return load_model(tmp_path / "sis.yaml")

    return build
