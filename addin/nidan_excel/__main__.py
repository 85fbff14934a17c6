"""`python -m nidan_excel`, for a computer on which `nidan` is not on the path."""

import io
import sys

from nidan_excel.cli import main

if __name__ == "__main__":
    if sys.stdout is None:  # pythonw.exe, which the shortcuts start, has no console.
        sys.stdout = sys.stderr = io.StringIO()
    sys.exit(main())
