"""Limits on what is read and run. Each is far above real use; docs/typing.md lists them."""

FILE_BYTES = 1_000_000
NOTEBOOK_BYTES = 50_000_000
REPORT_BYTES = 50_000_000
TABLE_BYTES = 5_000_000
TABLE_UNPACKED_BYTES = 30_000_000
TABLE_COLUMNS = 200
NESTING = 12
ALIASES = 200
VALUES = 60_000  # in one file, with its aliases written out
LIST_LENGTH = 100  # in a report that ships
LIST_ITEMS = 5_000  # in a notebook's own list
TEXT_LENGTH = 20_000
VALUE_LENGTH = 100
LARGEST = 1e15
SMALLEST = 1e-12
TEETH = 2_000
BATCH = 10_000  # reports from one sweep or table
AUTO_TRIALS = 3_000  # runs of a notebook for its `auto` inputs
NOTEBOOK_SECONDS = 120.0
