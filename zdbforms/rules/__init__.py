"""Cataloguing rules: dates, reproductions, checks and their fixes. No Django."""
