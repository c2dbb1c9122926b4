"""`seasonfit verify`: exit 0 if the results are intact and match the reference, 1 if not."""

import argparse
from pathlib import Path

from seasonfit.audit.integrity import Inspection
from seasonfit.audit.tolerances import compare
from seasonfit.documents import read_document
from seasonfit.errors import SeasonfitError
from seasonfit.settings import Settings, settings_from
from seasonfit.stages.fingerprints import stage_settings
from seasonfit.storage import read_json
from seasonfit.studies.loading import find_studies

CONFIG = Path("config/config.yaml")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--results", type=Path, metavar="FOLDER", help="default: results")
    parser.add_argument(
        "--reference", type=Path, metavar="FOLDER", help="default: RESULTS/reference"
    )
    parser.add_argument("--data", type=Path, metavar="FOLDER", help="the studies (default: data)")


def run(arguments: argparse.Namespace) -> int:
    settings = settings_from(read_document(CONFIG).content if CONFIG.exists() else {})
    results, data = (
        arguments.results or Path(settings.results),
        arguments.data or Path(settings.data),
    )
    reference = arguments.reference or results / "reference"
    if not any(results.glob("*/*.json")):
        raise SeasonfitError(
            f"{results}/ holds no results. Run `seasonfit run` or snakemake first."
        )
    if arguments.reference and not any(reference.glob("*/summary.json")):
        raise SeasonfitError(f"{reference}/ holds no STUDY/summary.json to compare with.")

    names = [path.parent.name for path in find_studies(data)]
    inspection = Inspection(results, data)
    roots = [f"{name}/{stem}.json" for name in names for stem in ("summary", "ingest")]
    faults = inspection.faults(["report.json", *roots])
    compared, references = 0, sorted(reference.glob("*/summary.json"))
    for path in references:
        own = results / path.parent.name / "summary.json"
        try:
            count, differences = compare(read_json(own), read_json(path))
        except SeasonfitError as error:
            count, differences = 0, []
            faults.append(str(error))
        compared += count
        faults += [f"{own}: {difference}." for difference in differences]

    if unmatched := sorted(set(names) - {path.parent.name for path in references}):
        print(
            f"note: {reference}/ has nothing for {', '.join(unmatched)}; only records are checked."
        )
    if other := _made_otherwise(inspection, settings):
        print(f"note: these stages ran with settings other than today's: {', '.join(other)}.")
    for fault in dict.fromkeys(faults):
        print(fault)
    verdict = f"{len(set(faults))} differences" if faults else "no differences"
    print(f"Checked {len(inspection.records)} records and compared {compared:,} values: {verdict}.")
    return 1 if faults else 0


def _made_otherwise(inspection: Inspection, settings: Settings) -> list[str]:
    records = inspection.records.values()
    return sorted(
        {r["stage"] for r in records if r["config"] != stage_settings(r["stage"], settings)}
    )
