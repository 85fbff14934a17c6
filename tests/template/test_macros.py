import re
from pathlib import Path

import pytest

from nidan_excel import ribbon
from nidan_excel.template.buttons import BUTTONS
from nidan_excel.template.macros import ribbon_xml
from nidan_excel.template.vba import vba_source
from office.soundness import (
    assert_fits_microsofts_schemas,
    assert_sound,
    modules_of,
    ribbon_of,
    syntax_errors,
)

TEMPLATE = Path(__file__).parents[2] / "workbook_template.xlsm"


def test_the_template_is_sound():
    assert_sound(TEMPLATE)


def test_the_template_fits_the_schemas():
    assert_fits_microsofts_schemas(TEMPLATE)


def test_the_parser_would_notice_a_fault():
    assert syntax_errors("Sub A()\r\nIf True Then\r\nEnd Sub\r\n")


def test_every_button_has_an_icon_a_tip_and_a_function():
    assert "Sub NidanPress(" in modules_of(TEMPLATE)["Nidan.bas"]
    buttons = [element for element in ribbon_of(TEMPLATE).iter() if element.tag.endswith("}button")]
    assert sorted(button.get("tag") for button in buttons) == sorted(button.name for button in BUTTONS)
    for button in buttons:
        assert button.get("imageMso") and button.get("supertip") and button.get("onAction") == "NidanPress"
        assert callable(getattr(ribbon, button.get("tag")))


@pytest.mark.parametrize("language", ["ja", "en"])
def test_the_vba_is_ascii_and_within_its_limits(language):
    source = vba_source(language)
    assert source.isascii()
    assert max(map(len, source.split("\r\n"))) < 1024
    assert not re.search(r"(.* _\r\n){25}", source)


def test_the_english_ribbon_holds_no_japanese():
    assert ribbon_xml("en").isascii()
