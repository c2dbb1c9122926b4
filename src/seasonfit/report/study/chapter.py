"""The order of a study's sections."""

from seasonfit.report.chapter import Chapter
from seasonfit.report.study import (
    fit,
    forecasts,
    limits,
    posterior,
    reproduction,
    scenarios,
    sensitivity,
)
from seasonfit.report.study.findings import Findings
from seasonfit.report.study.headline import convergence_alert

SECTIONS = (
    fit.write_data,
    fit.write_methods_compared,
    posterior.write_estimates,
    posterior.write_diagnostics,
    sensitivity.write_prcc,
    sensitivity.write_sobol,
    reproduction.write_r0,
    reproduction.write_critical_values,
    limits.write_identifiability,
    limits.write_plausibility,
    scenarios.write_scenarios,
    forecasts.write_forecast,
    forecasts.write_variants,
)


def write_study(chapter: Chapter, findings: Findings) -> None:
    if alert := convergence_alert(findings):
        chapter.warning(alert)
    for write in SECTIONS:
        write(chapter, findings)
