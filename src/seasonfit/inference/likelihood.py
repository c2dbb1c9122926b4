"""The distribution of counts around their expectation, and measures of fit."""

from typing import Any

import numpy as np
from scipy import special

from seasonfit.inference.problem import Prediction
from seasonfit.models.model import Array


def log_probabilities(cases: Any, expected: Array, dispersion: Any) -> Array:
    """Negative binomial, or Poisson if the dispersion is infinite."""
    shared = special.xlogy(cases, expected) - special.gammaln(cases + 1)
    if np.all(np.isinf(dispersion)):
        return shared - expected
    ways = special.gammaln(cases + dispersion) - special.gammaln(dispersion)
    odds = cases * np.log(dispersion + expected) + dispersion * np.log1p(expected / dispersion)
    return shared + ways - odds


def log_likelihood(cases: Any, at: Prediction) -> tuple[float, Array]:
    """The log-likelihood, and its gradient in unit coordinates."""
    mean, size = at.expected, at.dispersion
    gradient = ((cases - mean) / variance(mean, size)) @ at.jacobian
    if np.isfinite(size):
        by_size = special.digamma(cases + size) - special.digamma(size) - np.log1p(mean / size)
        gradient += np.sum(by_size + (mean - cases) / (size + mean)) * at.dispersion_gradient
    return float(log_probabilities(cases, mean, size).sum()), gradient


def information(at: Prediction) -> Array:
    """Fisher's information in unit coordinates; the dispersion's by a normal approximation."""
    mean, size = at.expected, at.dispersion
    matrix = (at.jacobian.T / variance(mean, size)) @ at.jacobian
    by_size = 0.5 * np.sum((mean / (mean + size)) ** 2) / size**2
    return matrix + by_size * np.outer(at.dispersion_gradient, at.dispersion_gradient)


def variance(expected: Array, dispersion: Any) -> Array:
    return expected + expected**2 / dispersion


def cumulative_probability(cases: Any, expected: Array, dispersion: Any) -> Array:
    """P(count <= cases)."""
    above_zero = np.maximum(cases, 0) + 1
    if np.all(np.isinf(dispersion)):
        return np.where(cases < 0, 0.0, special.gammaincc(above_zero, expected))
    success = dispersion / (dispersion + expected)
    return np.where(cases < 0, 0.0, special.betainc(dispersion, above_zero, success))


def draw_counts(expected: Array, dispersion: Any, rng: np.random.Generator) -> Any:
    if np.all(np.isinf(dispersion)):
        return rng.poisson(expected)
    return rng.poisson(rng.gamma(dispersion, expected / dispersion))


def root_residuals(cases: Any, expected: Array) -> Array:
    """On the square-root scale, counts have nearly equal variances."""
    return np.sqrt(expected) - np.sqrt(cases)


def r_squared(cases: Any, expected: Array) -> float:
    """On the interval counts themselves. NaN if they are all equal."""
    spread = np.sum((cases - np.mean(cases)) ** 2)
    return float(1 - np.sum((cases - expected) ** 2) / spread) if spread else np.nan
