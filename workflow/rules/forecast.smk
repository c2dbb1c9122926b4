rule forecast:
    """Forecast beyond the window, and score it on held-back reports."""
    input:
        counts=STUDY / "intervals.csv",
        draws=STUDY / "posterior.nc",
    output:
        STUDY / "forecast.json",
        report(STUDY / "forecast.csv", caption="../report/forecast.rst", category="{study}"),
    log:
        LOGS / "{study}/forecast.log",
    benchmark:
        BENCHMARKS / "{study}/forecast.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        stage=plan.command("forecast"),
    shell:
        RUN


rule backtest:
    """Refit and forecast from each rolling origin, for the study or a variant."""
    input:
        counts=STUDY / "intervals.csv",
    output:
        STUDY / "backtests/{part}.json",
    log:
        LOGS / "{study}/backtest-{part}.log",
    benchmark:
        BENCHMARKS / "{study}/backtest-{part}.tsv"
    conda:
        ENVIRONMENT
    threads: CHAIN_THREADS
    resources:
        mem_mb=2000,
        runtime=480,
    params:
        stage=plan.command("backtest"),
    shell:
        RUN


rule variant:
    """Fit one variant of the study."""
    input:
        counts=STUDY / "intervals.csv",
    output:
        STUDY / "variants/{part}.json",
    log:
        LOGS / "{study}/variant-{part}.log",
    benchmark:
        BENCHMARKS / "{study}/variant-{part}.tsv"
    conda:
        ENVIRONMENT
    threads: CHAIN_THREADS
    resources:
        mem_mb=2000,
        runtime=120,
    params:
        stage=plan.command("variant"),
    shell:
        RUN


rule comparison:
    """Compare the variants by PSIS-LOO and back-test score."""
    input:
        posterior=STUDY / "posterior.json",
        r0=STUDY / "r0.json",
        plausibility=STUDY / "plausibility.json",
        refits=plan.refits,
    output:
        STUDY / "comparison.json",
    log:
        LOGS / "{study}/comparison.log",
    benchmark:
        BENCHMARKS / "{study}/comparison.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=800,
        runtime=10,
    params:
        stage=plan.command("comparison"),
    shell:
        RUN
