from snakemake.utils import min_version

min_version("9.0")


include: "workflow/rules/common.smk"
include: "workflow/rules/fit.smk"
include: "workflow/rules/sensitivity.smk"
include: "workflow/rules/threshold.smk"
include: "workflow/rules/checks.smk"
include: "workflow/rules/forecast.smk"
include: "workflow/rules/report.smk"


report: "workflow/report/workflow.rst"


rule all:
    """The report on every study under data/."""
    default_target: True
    input:
        RESULTS / "report.html",


rule backtests:
    """The report, with forecasts from each study's rolling origins."""
    input:
        rules.all.input,


rule variants:
    """The report, with back-tests and with each study's variants compared."""
    input:
        rules.all.input,
