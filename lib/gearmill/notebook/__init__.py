"""What a notebook calls: `sheet, design = open_sheet(Model)` at its top, and `sheet.finish()` at its end."""

from gearmill.notebook.library import use
from gearmill.notebook.session import close_plain_notebook, open_sheet

__all__ = ["close_plain_notebook", "open_sheet", "use"]
