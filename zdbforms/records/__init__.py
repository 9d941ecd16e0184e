"""Stored serials: models, the entries of the form, search, import and export."""
