rule r0:
    """Reproduction numbers over posterior draws."""
    input:
        counts=STUDY / "intervals.csv",
        draws=STUDY / "posterior.nc",
    output:
        STUDY / "r0.json",
    log:
        LOGS / "{study}/r0.log",
    benchmark:
        BENCHMARKS / "{study}/r0.tsv"
    priority: 5
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=800,
        runtime=10,
    params:
        stage=plan.command("r0"),
    shell:
        RUN


rule threshold:
    """Curves, critical values, endemic states and long runs."""
    input:
        counts=STUDY / "intervals.csv",
        draws=STUDY / "posterior.nc",
        posterior=STUDY / "posterior.json",
    output:
        STUDY / "threshold.json",
    log:
        LOGS / "{study}/threshold.log",
    benchmark:
        BENCHMARKS / "{study}/threshold.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=800,
        runtime=30,
    params:
        stage=plan.command("threshold"),
    shell:
        RUN


rule scenarios:
    """Cases averted and R0 under each control scenario."""
    input:
        counts=STUDY / "intervals.csv",
        draws=STUDY / "posterior.nc",
    output:
        STUDY / "scenarios.json",
    log:
        LOGS / "{study}/scenarios.log",
    benchmark:
        BENCHMARKS / "{study}/scenarios.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=800,
        runtime=30,
    params:
        stage=plan.command("scenarios"),
    shell:
        RUN


rule published:
    """Redo one paper's numerical work."""
    output:
        RESULTS / "published/papers/{part}.json",
    log:
        LOGS / "published/published-{part}.log",
    benchmark:
        BENCHMARKS / "published/published-{part}.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=800,
        runtime=10,
    params:
        stage=plan.command("published"),
    shell:
        RUN
