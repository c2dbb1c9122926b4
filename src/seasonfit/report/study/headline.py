"""A study in a row of numbers and a few plain sentences, with any cause for caution."""

from typing import Any

from seasonfit.report.study.findings import Findings
from seasonfit.report.words import interval, number, percent

POOR_R2 = 0.5
COVERAGE = (0.8, 0.99)


def headline(findings: Findings) -> dict[str, Any]:
    posterior, r0, evidence = (
        findings["posterior"],
        findings["r0"],
        findings["identifiability"]["r0"],
    )
    sentences = [
        _fit(findings),
        *r0_sentences(findings),
        _attack(findings),
        forecast_verdict(findings),
    ]
    return {
        "row": {
            "model": findings.study.model.name,
            "cases": findings["screening"]["data"]["cases"],
            "R²": findings["least_squares"]["r2"],
            "converged": "yes" if posterior["converged"] else "NO",
            "periodic R0 (95%)": interval(r0["periodic"]),
            "P(R0 > 1)": r0["probability_above_one"],
            "R0 rests on": _basis(evidence),
        },
        "sentences": " ".join(filter(None, sentences)),
        "alert": convergence_alert(findings),
        "cautions": list(
            filter(
                None, [_poor_fit(findings), _coverage(findings), autocorrelation_caution(findings)]
            )
        ),
    }


def _basis(evidence: dict[str, Any] | None) -> str:
    if evidence is None:
        return "–"
    return "data, given the model" if evidence["informed_by"] == "data" else "prior and assumptions"


def convergence_alert(findings: Findings) -> str | None:
    faults = findings["posterior"]["faults"]
    if not faults:
        return None
    return (
        f"The Bayesian fit did not converge: {'; '.join(faults)}. "
        "Do not rely on its intervals, nor on R0, scenarios or forecasts drawn from it."
    )


def _fit(findings: Findings) -> str:
    series, posterior = findings.fitted, findings["posterior"]
    return (
        f"Fitted to {series.cases.sum():,} cases in {len(series.cases)} intervals, "
        f"{series.start[0]} "
        f"to {series.end[-1]}, the model reaches R² "
        f"{number(findings['least_squares']['r2'], 2)} by "
        f"least squares, and its 90% predictive intervals hold {percent(posterior['coverage_90'])} "
        "of the counts."
    )


def r0_sentences(findings: Findings) -> list[str]:
    r0, evidence = findings["r0"], findings["identifiability"]["r0"]
    if r0["periodic"]["median"] is None:
        return [r0["undefined"]]
    sentences = [f"Its periodic R0 is {interval(r0['periodic'])}."]
    if evidence and evidence["informed_by"] != "data":
        sentences.append(f"That is not a finding of the data: {evidence['reason']}.")
    peaks = [peak for peak in findings["posterior"]["peaks"] if peak["sampled"]]
    if len(peaks) > 1:
        each = [f"{number(peak['r0'])} in {percent(peak['share'])}" for peak in peaks]
        sentences.append(
            f"The posterior has {len(peaks)} peaks: R0 is near {' of draws, '.join(each)}."
        )
    if wider := findings["literature"]["r0"]:
        widened = wider["widened"]
        sentences.append(
            "With the fixed parameters uncertain over the literature's ranges, the interval is "
            f"{number(widened['lower'])} to {number(widened['upper'])}."
        )
    return sentences


def _attack(findings: Findings) -> str | None:
    implied = findings["plausibility"]
    if not implied["attack_rate"]:
        return None
    evidence = findings["identifiability"]["parameters"].get("reporting")
    assumed = not implied["reporting_fitted"] or (evidence and evidence["informed_by"] != "data")
    return (
        f"The fit implies that {percent(implied['attack_rate']['median'])} of the population at "
        f"risk was infected, with {percent(implied['reporting_fraction']['median'])} of cases "
        f"reported{', a share that the data do not settle' if assumed else ''}."
    )


def forecast_verdict(findings: Findings) -> str | None:
    held_back = findings["forecast"]["held_back"]
    if not held_back:
        return None
    scores = held_back["scores"]
    own = scores["model"]
    opening = (
        f"On {own['intervals']} later reports that the fit never saw, its 90% intervals hold "
        f"{percent(own['coverage_90'])}"
    )
    rivals = [
        f"{'beats' if own['wis'] < each['wis'] else 'loses to'} the "
        f"{name.replace('_', '-')} baseline ({number(each['wis'])})"
        for name, each in scores.items()
        if name != "model"
    ]
    against = f" {' and '.join(rivals)}" if rivals else " has no baseline, as the past is too short"
    return f"{opening}, and its weighted interval score ({number(own['wis'])}){against}."


def _poor_fit(findings: Findings) -> str | None:
    r2 = findings["posterior"]["r2"]
    if r2 is None or r2 >= POOR_R2:
        return None
    return (
        f"The fit is poor: the posterior's median curve has R² {number(r2, 2)}. The model misses "
        "most of the variation, so its estimates say little about the real epidemic."
    )


def _coverage(findings: Findings) -> str | None:
    share = findings["posterior"]["coverage_90"]
    if COVERAGE[0] <= share <= COVERAGE[1]:
        return None
    return (
        f"The 90% predictive intervals hold {percent(share)} of the counts: they are too "
        f"{'narrow' if share < COVERAGE[0] else 'wide'}."
    )


def autocorrelation_caution(findings: Findings) -> str | None:
    residuals = findings["residuals"]
    if not residuals["autocorrelated"]:
        return None
    return (
        "Residuals run in streaks (lag-1 autocorrelation "
        f"{number(residuals['autocorrelation'][0], 2)}). "
        "The likelihood takes them as independent, so the intervals are too narrow, perhaps by a "
        f"factor of {number(residuals['interval_inflation'], 2)}."
    )
