"""Chapter 4 of Ibrahim (2022): malaria. The thesis's initial states and axes are not printed."""

from seasonfit.models.catalog import load_ode_model
from seasonfit.published.experiments import Findings, contours, curves, line, ordering
from seasonfit.published.printed import Paper
from seasonfit.threshold.long_run import long_run

SHOWN = {"non-immune, I_n": "I_n", "semi-immune, I_m": "I_m", "mosquitoes, I_v": "I_v"}
BITING = ("alpha_n", "alpha_m", "alpha_v")
RANGES = {**dict.fromkeys(BITING, (0.05, 1.0)), "mu_v": (1000, 50_000), "d_v": (0.02, 0.2)}
YEARS = (15, 15, 100)


def audit(paper: Paper, seed: int) -> Findings:
    model = load_ode_model(paper.model)
    example, kinds = model.values("example1"), ("autonomous", "time_averaged")
    drawn = curves(model, example, RANGES)
    cases = {case.where: paper.values(case) for case in paper.r0}
    return {
        "claims": paper.claims({}),
        "initial_infections": example["initial_infections"],
        "runs": [
            line(model, paper.values(case), case.where, SHOWN, years, points=12 * years + 1)
            for case, years in zip(paper.r0, YEARS, strict=True)
        ],
        "verdicts": {where: long_run(model, values).verdict for where, values in cases.items()},
        "birth_contours": contours(model, example, RANGES, "mu_v", BITING, kinds),
        "death_contours": contours(model, example, RANGES, "d_v", BITING, kinds),
        "curves": drawn,
        "averaged_to_periodic": ordering(drawn, "time_averaged", "periodic"),
    }
