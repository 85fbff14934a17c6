"""`python -m nidan_excel.template [FILE]` builds the template."""

import sys
from pathlib import Path

from nidan.storage.disk import write_bytes
from nidan_excel.template.build import TEMPLATE_NAME, template

write_bytes(Path(sys.argv[1] if sys.argv[1:] else TEMPLATE_NAME), template())
