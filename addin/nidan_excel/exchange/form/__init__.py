"""Filling a copy of the ward's own form, by name and date."""

from nidan_excel.exchange.form.filling import fill_form

__all__ = ["fill_form"]
