rule identifiability:
    """Profile likelihoods, contraction and flat directions."""
    input:
        counts=STUDY / "intervals.csv",
        draws=STUDY / "posterior.nc",
        posterior=STUDY / "posterior.json",
        r0=STUDY / "r0.json",
    output:
        STUDY / "identifiability.json",
    log:
        LOGS / "{study}/identifiability.log",
    benchmark:
        BENCHMARKS / "{study}/identifiability.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=800,
        runtime=30,
    params:
        stage=plan.command("identifiability"),
    shell:
        RUN


rule literature:
    """Widen R0's interval for the uncertainty of fixed parameters."""
    input:
        counts=STUDY / "intervals.csv",
        draws=STUDY / "posterior.nc",
        posterior=STUDY / "posterior.json",
        r0=STUDY / "r0.json",
    output:
        STUDY / "literature.json",
    log:
        LOGS / "{study}/literature.log",
    benchmark:
        BENCHMARKS / "{study}/literature.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=800,
        runtime=30,
    params:
        stage=plan.command("literature"),
    shell:
        RUN


rule plausibility:
    """The attack rate, reporting fraction and vectors that the fit implies."""
    input:
        counts=STUDY / "intervals.csv",
        draws=STUDY / "posterior.nc",
    output:
        STUDY / "plausibility.json",
    log:
        LOGS / "{study}/plausibility.log",
    benchmark:
        BENCHMARKS / "{study}/plausibility.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=800,
        runtime=10,
    params:
        stage=plan.command("plausibility"),
    shell:
        RUN


rule residuals:
    """Check the residuals for outliers and autocorrelation."""
    input:
        counts=STUDY / "intervals.csv",
        draws=STUDY / "posterior.nc",
        posterior=STUDY / "posterior.json",
    output:
        STUDY / "residuals.json",
    log:
        LOGS / "{study}/residuals.log",
    benchmark:
        BENCHMARKS / "{study}/residuals.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=800,
        runtime=10,
    params:
        stage=plan.command("residuals"),
    shell:
        RUN
