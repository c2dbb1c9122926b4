"""Sizes past which a file is refused. Each is well above any real surveillance table."""

MAX_BYTES = 256_000_000  # of a file, a download, or what an archive unpacks to
MAX_ROWS = 5_000_000
MAX_COLUMNS = 5_000
MAX_CELLS = 50_000_000
MAX_COUNT = 10**10  # MAX_CELLS of these still add up within 64 bits
