"""The form, the live check and the cataloguer's pages."""
