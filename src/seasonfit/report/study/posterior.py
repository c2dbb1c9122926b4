"""Sections on the posterior: estimates, convergence and residuals."""

from statistics import NormalDist

import numpy as np

from seasonfit.report import style
from seasonfit.report.chapter import Chapter
from seasonfit.report.study.findings import Findings, ends
from seasonfit.report.study.headline import autocorrelation_caution, convergence_alert
from seasonfit.report.threshold_figures import floats
from seasonfit.report.words import listed, number


def write_estimates(chapter: Chapter, findings: Findings) -> None:
    posterior, assumed = findings["posterior"], findings.study.assumptions
    evidence, optimum = (
        findings["identifiability"]["parameters"],
        findings["least_squares"]["parameters"],
    )
    chapter.heading("Priors and posteriors")
    rows = [
        [
            name,
            assumed.about(name),
            assumed.priors[name].describe()
            if name in assumed.priors
            else "follows from the others",
            optimum.get(name),
            *ends(summary),
            evidence[name]["informed_by"] if name in evidence else "–",
        ]
        for name, summary in posterior["parameters"].items()
    ]
    header = [
        "parameter",
        "meaning",
        "prior",
        "least squares",
        "median",
        "2.5%",
        "97.5%",
        "informed by",
    ]
    chapter.table(
        "parameters", header, rows, "Estimates. Those informed by the prior are not findings."
    )
    figure, axes = style.panels(len(posterior["marginals"]), 3, 1.6)
    for panel, (name, marginal) in zip(axes, posterior["marginals"].items(), strict=True):
        density, grid = floats(marginal["density"]), marginal["grid"]
        prior = floats(marginal["prior_density"])
        panel.stairs(density / density.max(), marginal["edges"], fill=True, label="posterior")
        panel.plot(grid, 0.5 * prior / prior.max(), "--", color=style.ORANGE, label="prior")
        style.readable_scale(panel.xaxis, grid[0], grid[-1], findings.is_logarithmic(name))
        panel.set(title=name, yticks=[])
        panel.spines["left"].set_visible(False)
    style.legend_above(figure, axes[0])
    chapter.figure(
        "priors", figure, "Densities across each prior's bounds. Heights are not to scale."
    )
    if len(peaks := posterior["peaks"]) > 1:
        labels = {"share of the posterior": "share", "sampled": "sampled", "periodic R0": "r0"}
        rows = [[label, *(peak[key] for peak in peaks)] for label, key in labels.items()]
        rows += [
            [name, *(peak["parameters"][name] for peak in peaks)] for name in peaks[0]["parameters"]
        ]
        chapter.table(
            "peaks",
            ["", *(f"peak {rank + 1}" for rank in range(len(peaks)))],
            rows,
            "The posterior's peaks. Those with any weight are sampled, each in proportion "
            "to its mass.",
        )


def write_diagnostics(chapter: Chapter, findings: Findings) -> None:
    posterior = findings["posterior"]
    checks, attempts = posterior["diagnostics"], posterior["attempts"]
    chapter.heading("Diagnostics")
    if alert := convergence_alert(findings):
        chapter.warning(alert)
    chapter.paragraph(
        f"In {posterior['draws']:,} draws the largest R-hat is {number(posterior['max_rhat'], 4)}, "
        f"the smallest bulk effective sample size {number(posterior['min_ess_bulk'])}, and "
        f"{posterior['divergences']:,} diverged.",
        f"Sampling took {attempts} rounds, as the chains had not converged after fewer."
        if attempts > 1
        else "",
    )
    rows = [
        [name, *(checks[key][name] for key in ("rhat", "ess_bulk", "ess_tail"))]
        for name in checks["rhat"]
    ]
    header = ["parameter", "R-hat", "bulk ESS", "tail ESS"]
    chapter.table("diagnostics", header, rows, "Convergence, parameter by parameter.", digits=4)
    figure, axes = style.panels(len(posterior["marginals"]), 3, 1.4, sharex=True)
    for panel, (name, marginal) in zip(axes, posterior["marginals"].items(), strict=True):
        trace = floats(marginal["trace"]).T
        panel.plot(
            np.arange(len(trace)) * posterior["trace_stride"], trace, linewidth=0.4, alpha=0.8
        )
        style.readable_scale(panel.yaxis, trace.min(), trace.max(), findings.is_logarithmic(name))
        panel.set_title(name)
    chapter.figure(
        "traces", figure, "The chains, a colour each, thinned. They should overlap throughout."
    )
    _write_residuals(chapter, findings)


def _write_residuals(chapter: Chapter, findings: Findings) -> None:
    residuals, series = findings["residuals"], findings.fitted
    values, correlation = floats(residuals["values"]), floats(residuals["autocorrelation"])
    chapter.heading("Residuals")
    if caution := autocorrelation_caution(findings):
        chapter.warning(caution)
    outliers = [str(series.end[row]) for row in residuals["outliers"][:10]]
    chapter.paragraph(
        f"The lag-1 autocorrelation is {number(correlation[0], 2)}; the Ljung-Box test over "
        f"{len(correlation)} lags gives p = {number(residuals['ljung_box_p'], 2)}.",
        f"Counts beyond three standard deviations end on {listed(outliers)}." if outliers else "",
    )
    figure, (by_time, by_lag, by_rank) = style.panels(3, 3, 2.3, width_ratios=[2, 1, 1])
    by_time.axhline(0, color=style.GREY, linewidth=0.8)
    by_time.plot(series.middle, values, "o", markersize=2.5)
    by_time.set(title="through time", ylabel="quantile residual")
    chance = 1.96 / np.sqrt(len(values))
    by_lag.axhspan(-chance, chance, color=style.GREY, alpha=0.25, linewidth=0)
    by_lag.bar(np.arange(1, len(correlation) + 1), correlation, width=0.6)
    by_lag.set(title="autocorrelation", xlabel="lag, in reports", ylim=(-1, 1))
    by_lag.locator_params(axis="x", integer=True)
    normal = [NormalDist().inv_cdf((rank + 0.5) / len(values)) for rank in range(len(values))]
    by_rank.axline((0, 0), slope=1, color=style.GREY, linewidth=0.8)
    by_rank.plot(normal, np.sort(values), "o", markersize=2.5)
    by_rank.set(title="against a normal", xlabel="normal quantile")
    chapter.figure(
        "residuals",
        figure,
        "If the model is right, the residuals are independent and standard normal, and the "
        "autocorrelations stay in the grey band.",
    )
