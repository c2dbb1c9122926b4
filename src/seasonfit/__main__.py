"""`python -m seasonfit`."""

from seasonfit.cli import main

raise SystemExit(main())
