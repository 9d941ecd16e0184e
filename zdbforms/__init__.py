"""Cataloguing of serials and their reproductions for the ZDB."""
