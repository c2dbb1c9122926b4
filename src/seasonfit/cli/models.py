"""`seasonfit models`: list the built-in models, or print one."""

import argparse

from seasonfit.models import describe
from seasonfit.models.catalog import builtin_names, load_model


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("model", nargs="?", metavar="MODEL", help="a built-in name or a YAML file")
    parser.add_argument(
        "--markdown", action="store_true", help="print Markdown; without MODEL, for every model"
    )


def run(arguments: argparse.Namespace) -> None:
    if arguments.model:
        show = describe.as_markdown if arguments.markdown else describe.as_text
        print(show(load_model(arguments.model)))
        return
    models = [load_model(name) for name in builtin_names()]
    if arguments.markdown:
        print(describe.models_page(models))
    else:
        rows = [[model.name, model.title, ", ".join(model.presets)] for model in models]
        print(describe.aligned([["model", "subject", "presets"], *rows]))
