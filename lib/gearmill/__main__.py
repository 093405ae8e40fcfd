"""`python -m gearmill`."""

import sys

from gearmill.cli import main

sys.exit(main())
