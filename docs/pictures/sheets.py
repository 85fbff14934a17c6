"""A sheet's first printed page as a picture, by way of LibreOffice and Poppler."""

import io
import os
import subprocess

from PIL import Image, ImageChops, ImageOps

# The workbook's own font comes only with Windows and Office.
FONTS = """<fontconfig><include>/etc/fonts/fonts.conf</include><match>
<test name="family"><string>Yu Gothic</string></test>
<edit name="family" mode="assign" binding="strong"><string>Noto Sans CJK JP</string></edit>
</match></fontconfig>"""
ABOVE_THE_FOOTER = 0.93


def between_lines(page, lowest):
    """The height near `lowest` at which a cut passes through the least ink."""
    ink = ImageChops.invert(page.convert("L")).resize((1, page.height), Image.Resampling.BOX)
    return min(range(lowest, lowest - 60, -1), key=lambda y: ink.getpixel((0, y)))


class Printer:
    def __init__(self, folder):
        self.folder = folder
        (folder / "fonts.conf").write_text(FONTS)

    def _run(self, *command):
        environment = os.environ | {"FONTCONFIG_FILE": str(self.folder / "fonts.conf")}
        return subprocess.run(
            command, cwd=self.folder, env=environment, check=True, capture_output=True
        ).stdout

    def page(self, book, sheet=None, width=1.0, height=1.0, pixels=1100):
        """The share `width` by `height` of the page, with no margins. A sheet is found by its footer."""
        pdf = book.with_suffix(".pdf")
        if not pdf.exists():
            profile = f"-env:UserInstallation={(self.folder / 'profile').as_uri()}"
            self._run("soffice", "--headless", profile, "--convert-to", "pdf", book)
        pages = self._run("pdftotext", "-layout", pdf, "-").decode().split("\f")
        footers = ["".join(page.strip().rpartition("\n")[2].split()) for page in pages]
        number = str(next(n for n, footer in enumerate(footers, 1) if footer.startswith(sheet or "")))
        printed = self._run("pdftoppm", "-png", "-scale-to", "2600", "-f", number, "-l", number, pdf)
        page = Image.open(io.BytesIO(printed)).convert("RGB")
        page = page.crop((0, 0, page.width * width, page.height))
        page = page.crop(
            (0, 0, page.width, between_lines(page, int(page.height * min(height, ABOVE_THE_FOOTER))))
        )
        page = page.crop(ImageChops.invert(page).getbbox())
        page.thumbnail((pixels, 2 * pixels), Image.Resampling.LANCZOS)
        return ImageOps.expand(page, 8, "white")
