"""config/config.yaml: the seed and the sample sizes, for all studies."""

import hashlib
from typing import Any

from pydantic import Field, field_validator

from seasonfit.documents import Document, Section


class ScreeningSettings(Section):
    samples: int = Field(default=20_000, ge=10, le=10**8)
    chunk: int = Field(default=250_000, ge=10)


class LeastSquaresSettings(Section):
    starts: int = Field(default=48, ge=1, le=256)


class PosteriorSettings(Section):
    chains: int = Field(default=4, ge=2, le=64)
    pilots: int = Field(default=2, ge=1, le=10)
    pilot_draws: int = Field(default=250, ge=50)
    tune: int = Field(default=300, ge=50)
    draws: int = Field(default=1_250, ge=50)
    target_accept: float = Field(default=0.95, gt=0.5, lt=1)
    retries: int = Field(default=3, ge=0, le=20)


class BacktestSettings(PosteriorSettings):
    """Shorter, as a back-test makes many fits and wants only their forecasts."""

    pilot_draws: int = Field(default=150, ge=50)
    tune: int = Field(default=200, ge=50)
    draws: int = Field(default=750, ge=50)
    retries: int = Field(default=1, ge=0, le=20)


class Draws(Section):
    draws: int = Field(ge=10)


class ProfileSettings(Section):
    steps: int = Field(default=20, ge=2, le=200)


class PrccSettings(Section):
    samples: int = Field(default=2_000, ge=50, le=10**7)
    chunk: int = Field(default=10_000, ge=10)


class SobolSettings(Section):
    samples: int = Field(default=512, ge=8, le=2**20)
    chunk: int = Field(default=10_000, ge=10)

    @field_validator("samples")
    @classmethod
    def _power_of_two(cls, samples: int) -> int:
        if samples & (samples - 1):
            raise ValueError(f"must be a power of two, such as {1 << samples.bit_length()}.")
        return samples


class Settings(Section):
    data: str = "data"
    results: str = "results"
    published: bool = True
    seed: int = Field(default=1, ge=0)
    screening: ScreeningSettings = ScreeningSettings()
    least_squares: LeastSquaresSettings = LeastSquaresSettings()
    posterior: PosteriorSettings = PosteriorSettings()
    backtests: BacktestSettings = BacktestSettings()
    r0: Draws = Draws(draws=1_000)
    prcc: PrccSettings = PrccSettings()
    sobol: SobolSettings = SobolSettings()
    profiles: ProfileSettings = ProfileSettings()
    literature: Draws = Draws(draws=300)
    threshold: Draws = Draws(draws=60)
    scenarios: Draws = Draws(draws=120)


def settings_from(config: dict[str, Any]) -> Settings:
    return Document("config/config.yaml or --config", dict(config), {}).validate(Settings)


def derive_seed(seed: int, *labels: object) -> int:
    """A seed for one job, from its labels alone: not from what else runs, nor in which order."""
    return int.from_bytes(hashlib.sha256(repr((seed, *labels)).encode()).digest()[:4]) >> 1
