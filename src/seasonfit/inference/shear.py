"""A change of variables, learnt from pilot draws, that straightens the posterior's curved ridges.

Parameters that trade against each other leave a thin, bent ridge, which no mass matrix can follow:
NUTS diverges or crawls. Here each logit, the loosest first, is

    z[i] = shift(earlier logits) + exp(log_scale(earlier logits)) * w[i]

and NUTS moves in w. The map is triangular, so it is one to one and its Jacobian is exact, whatever
the coefficients. A poor fit costs efficiency, never correctness.
"""

import math
from dataclasses import dataclass
from itertools import combinations_with_replacement
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seasonfit.models.model import Array

SHIFT, LOG_SCALE = 0, 1
MAX_TERMS = 14  # for each logit
MAX_CUBED = 8  # earlier logits that may enter products
WORTHWHILE = 0.015  # the share of the remaining variance that a term must explain


@dataclass(frozen=True)
class Shear:
    """Terms are products of three entries of the basis [bounded..., standard..., 1].

    `standard` is (z - centre) / spread and `bounded` is tanh(standard / 2), so that the map
    stays tame beyond the pilot's draws.
    """

    order: NDArray[np.int64]
    moments: Array  # two rows: centre and spread
    terms: NDArray[np.int64]  # rows of (logit, SHIFT or LOG_SCALE, three places in the basis)
    weights: Array

    @classmethod
    def identity(cls, size: int) -> "Shear":
        moments = np.array([np.zeros(size), np.ones(size)])
        return cls(np.arange(size), moments, np.empty((0, 5), np.int64), np.empty(0))

    @property
    def arrays(self) -> tuple[Any, ...]:
        return self.order, self.moments, self.terms, self.weights

    def _parts(self, i: int, z: Array) -> tuple[Array, Array]:
        products = _basis(z, self.moments)[..., self.terms[:, 2:]].prod(axis=-1) * self.weights
        own = self.terms[:, 0] == i
        shift, log_scale = (products @ (own & (self.terms[:, 1] == k)) for k in (SHIFT, LOG_SCALE))
        return shift, np.exp(log_scale)

    def logits(self, w: Array) -> Array:
        z = np.zeros_like(w)
        for i in self.order:
            shift, scale = self._parts(i, z)
            z[..., i] = shift + scale * w[..., i]
        return z

    def log_determinant(self, z: Array) -> Array:
        """Of dz/dw."""
        return np.sum([np.log(self._parts(i, z)[1]) for i in self.order], axis=0)

    def straightened(self, z: Array) -> Array:
        w = np.empty_like(z)
        for i in self.order:
            shift, scale = self._parts(i, z)
            w[..., i] = (z[..., i] - shift) / scale
        return w


def logits_with_jacobian(
    w: Array, order: Any, moments: Array, terms: Any, weights: Array
) -> tuple[Array, Array]:
    """The logits and then the log determinant, with their derivatives in w. Written for Numba."""
    size = len(w)
    out, slopes = np.zeros(size + 1), np.zeros((size + 1, size))
    basis, basis_slopes = np.zeros(2 * size + 1), np.zeros((2 * size + 1, size))
    basis[-1] = 1.0
    for i in order:
        parts, part_slopes = np.zeros(2), np.zeros((2, size))
        for row in range(len(terms)):
            if terms[row, 0] == i:
                kind, a, b, c = terms[row, 1], terms[row, 2], terms[row, 3], terms[row, 4]
                parts[kind] += weights[row] * basis[a] * basis[b] * basis[c]
                for k in range(size):
                    inner = basis_slopes[b, k] * basis[c] + basis[b] * basis_slopes[c, k]
                    whole = basis_slopes[a, k] * basis[b] * basis[c] + basis[a] * inner
                    part_slopes[kind, k] += weights[row] * whole
        scale = math.exp(parts[LOG_SCALE])
        out[i] = parts[SHIFT] + scale * w[i]
        out[size] += parts[LOG_SCALE]
        basis[size + i] = (out[i] - moments[0, i]) / moments[1, i]
        basis[i] = math.tanh(basis[size + i] / 2)
        for k in range(size):
            slopes[i, k] = part_slopes[SHIFT, k] + scale * (
                w[i] * part_slopes[LOG_SCALE, k] + (k == i)
            )
            slopes[size, k] += part_slopes[LOG_SCALE, k]
            basis_slopes[size + i, k] = slopes[i, k] / moments[1, i]
            basis_slopes[i, k] = basis_slopes[size + i, k] * (1 - basis[i] ** 2) / 2
    return out, slopes


def fit_shear(draws: Array) -> Shear:
    """Regress each logit, and the size of its residual, on those looser than it."""
    size = draws.shape[1]
    moments = np.array([draws.mean(axis=0), draws.std(axis=0) + 1e-9])
    order = np.argsort(-moments[1], kind="stable")
    basis, one = _basis(draws, moments), 2 * size
    terms, weights = [], list[float]()
    for position, i in enumerate(order):
        earlier = list(order[:position])
        products = combinations_with_replacement([one, *earlier[:MAX_CUBED]], 3)
        shifts = [*products, *((size + j, one, one) for j in earlier)]
        scales = [(j, one, one) for j in (one, *earlier)]
        precision = np.ones(len(draws))
        for _ in range(2):  # The second pass weighs each draw by the first's estimate of its scale.
            shift, fitted = _select(basis, shifts, draws[:, i], precision)
            squares = (draws[:, i] - fitted) ** 2
            sizes = 0.5 * np.log(squares + 0.02 * np.median(squares) + 1e-30)
            scale, log_scale = _select(basis, scales, sizes, np.ones(len(draws)))
            precision = np.exp(-log_scale)
        scale[one, one, one] += 0.5 * np.log(np.mean(squares * precision**2) + 1e-30)
        for kind, chosen in ((SHIFT, shift), (LOG_SCALE, scale)):
            terms += [(i, kind, *term) for term in chosen]
            weights += chosen.values()
    return Shear(order, moments, np.array(terms, np.int64), np.array(weights))


def _basis(z: Array, moments: Array) -> Array:
    standard = (z - moments[0]) / moments[1]
    return np.concatenate([np.tanh(standard / 2), standard, np.ones_like(z[..., :1])], axis=-1)


def _select(
    basis: Array, candidates: list[Any], target: Array, precision: Array
) -> tuple[dict[Any, float], Array]:
    """Forward selection, from the first candidate: the weight of each term, and the fit."""
    features = basis[:, np.array(candidates)].prod(axis=-1)
    rest, residual = features * precision[:, np.newaxis], target * precision
    whole = np.sum(rest**2, axis=0)
    chosen = [0]
    while len(chosen) < MAX_TERMS:
        direction = rest[:, chosen[-1]] / np.linalg.norm(rest[:, chosen[-1]])
        rest = rest - np.outer(direction, direction @ rest)
        residual = residual - direction * (direction @ residual)
        gains = (residual @ rest) ** 2 / (np.sum(rest**2, axis=0) + 1e-6 * whole + 1e-300)
        if not gains.max() > max(WORTHWHILE, 20 / len(target)) * (residual @ residual):
            break
        chosen.append(int(gains.argmax()))
    design = features[:, chosen]
    weights = np.linalg.lstsq(design * precision[:, np.newaxis], target * precision)[0]
    return {candidates[c]: w for c, w in zip(chosen, weights, strict=True)}, design @ weights
